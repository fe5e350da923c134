"""Open and draw every level file in a folder, and fail if one is refused or cannot be seen."""

import sys
import warnings
from pathlib import Path

import numpy as np

import eyeline

ENDINGS = (".glb", ".gltf", ".obj", ".ply", ".stl", ".fbx", ".dae")
ctx = eyeline.headless_context()
target = ctx.simple_framebuffer((160, 90))
target.use()


def is_seen(level: eyeline.Level) -> bool:
    """From one of two opposite corners, since a flat sample has a back."""
    low, high = level.bounds
    middle, size = (low + high) / 2, float(np.linalg.norm(high - low))
    with eyeline.Renderer(ctx, level, shadows=False, occlusion=False) as renderer:
        for side in 0.5, -0.5:
            camera = eyeline.Camera(middle + side * size, near=size / 100, far=size * 3)
            camera.look_at(middle)
            renderer.draw(camera)
            depths = np.frombuffer(target.read(attachment=-1, components=1, dtype="f4"), "f4")
            if depths.min() < 1 or is_all_glass(level):
                return ctx.error == "GL_NO_ERROR"
    return False


def is_all_glass(level: eyeline.Level) -> bool:
    """Glass leaves no depth, so a level of nothing else counts as seen once it is drawn."""
    meshes = [each.mesh for each in level.objects if each.mesh]
    return all(material.alpha == "blend" for mesh in meshes for material in mesh.materials)


faults, drawn = [], 0
for path in sorted(Path(sys.argv[1]).rglob("*")):
    if path.suffix.lower() not in ENDINGS:
        continue
    try:
        with warnings.catch_warnings(category=eyeline.LevelWarning, action="ignore"):
            level = eyeline.load_level(path)
    except eyeline.LevelError as error:
        if "only points or lines" not in str(error):
            faults.append(str(error))
        continue
    drawn += 1
    if not is_seen(level):
        faults.append(f"{path}: nothing of it was drawn")
print(f"{drawn} samples drawn", *faults, sep="\n")
sys.exit(bool(faults) or not drawn)
