import pytest

from support.puppet import run_python

COMPARE = """
import sys, numpy as np, eyeline
sys.path.insert(0, {tests!r})
from support.pictures import town

level = eyeline.load_level({path!r}) if {path!r} else town()
for thing in level.objects if {path!r} and {samples} else ():
    # Multisampled, Mesa can give a triangle with no area any depth, and draw it through a wall.
    mesh = thing.mesh
    a, b, c = mesh.positions[mesh.faces.T].astype(float)
    faces = mesh.faces[np.linalg.norm(np.cross(b - a, c - a), axis=1) > 1e-6]
    thing.mesh = eyeline.Mesh(mesh.positions, faces, mesh.materials[0], normals=mesh.normals)
rng, camera, differing, saved = np.random.default_rng(0), eyeline.Camera(), 0, 0
with eyeline.Window(size=(403, 251), samples={samples}, vsync=False) as window:
    modes = "always", False, True
    renderers = [eyeline.Renderer(window.ctx, level, False, mode) for mode in modes]
    window.ctx.screen.scissor = 9, 9, 403, 251
    for frame, _ in zip(range(24), window.frames()):
        if frame % 3 == 0:
            camera.position = rng.uniform((-20, 0, -20), (20, 6, 20))
        camera.look(rng.uniform(-40, 40), rng.uniform(-9, 9))
        camera.roll(rng.uniform(-30, 30))
        pictures = []
        for renderer in renderers:
            renderer.draw(camera)
            assert window.ctx.error == "GL_NO_ERROR"
            pictures.append(window.ctx.screen.read())
            window.ctx.error  # moderngl's read of a window leaves one of its own
        differing += len(set(pictures)) > 1
        saved += renderers[0].stats.triangles < renderers[1].stats.triangles
    print(differing, saved > 12)
"""


@pytest.mark.parametrize("count", [0, 4])
@pytest.mark.parametrize("level", ["", "levels/zdm2/zdm2.glb"])
def test_occlusion_changes_no_pixel_of_a_window(request, display, level, count):
    path = level and str(request.getfixturevalue("samples") / level)
    tests = str(request.config.rootpath / "tests")
    done = run_python(COMPARE.format(tests=tests, path=path, samples=count), display)
    assert done.stdout.split() == ["0", "True"], done.stderr
