"""raylib on the city.

It has no culling of its own, so its best is one instanced call for each mesh.
"""

from pathlib import Path
from typing import Any

import raylib

from benchmarks import city
from benchmarks.paths import Poses
from benchmarks.running.sides import SIZE, window_position
from benchmarks.running.worker import Frame

rl: Any = raylib  # its stubs do not describe what cffi accepts


def follow(poses: Poses) -> Frame:
    rl.SetTraceLogLevel(rl.LOG_ERROR)
    rl.InitWindow(*SIZE, b"raylib")
    rl.SetWindowPosition(*window_position())
    rl.rlSetClipPlanes(0.1, 3000)
    here = Path(__file__).parent
    shader = rl.LoadShader(bytes(here / "raylib.vert"), bytes(here / "lit.frag"))
    eye_location, batches, placements = rl.GetShaderLocation(shader, b"eye"), [], city.placements()
    for name, (corners, normals) in city.meshes().items():
        mesh = rl.ffi.new(
            "Mesh *", {"vertexCount": len(corners), "triangleCount": len(corners) // 3}
        )
        mesh.vertices, mesh.normals = (rl.ffi.from_buffer("float[]", a) for a in (corners, normals))
        rl.UploadMesh(mesh, False)
        material = rl.LoadMaterialDefault()
        material.shader = shader
        material.maps[0].color = (*(round(255 * part) for part in city.COLOURS[name]), 255)
        matrices = city.matrices(placements[name]).astype("f4")
        batches.append((mesh, material, rl.ffi.from_buffer("Matrix[]", matrices)))

    def frame(number: int) -> None:
        eye, target = poses[number]
        rl.BeginDrawing()
        rl.ClearBackground((207, 221, 232, 255))
        rl.SetShaderValue(shader, eye_location, rl.ffi.new("float[]", eye), rl.SHADER_UNIFORM_VEC3)
        rl.BeginMode3D((eye, target, (0, 1, 0), 70, rl.CAMERA_PERSPECTIVE))
        for mesh, material, transforms in batches:
            rl.DrawMeshInstanced(mesh[0], material, transforms, len(transforms))
        rl.EndMode3D()
        rl.EndDrawing()

    return frame
