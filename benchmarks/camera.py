"""One frame of camera work: turn by the mouse, step forward, and make the matrix for OpenGL."""

import timeit

from moderngl_window.context.base import BaseKeys
from moderngl_window.scene.camera import KeyboardCamera

import eyeline
from benchmarks.timing import Comparison

_CALLS, _BATCHES = 2000, 200


def run() -> list[Comparison]:
    camera, peer = eyeline.Camera(), KeyboardCamera(BaseKeys(), fov=70, near=0.1, far=3000)
    peer.move_forward(True)

    def ours() -> bytes:
        camera.look(0.3, 0.0001)
        camera.move(forward=0.08)
        return camera.view_projection_bytes()

    def theirs() -> object:
        peer.rot_state(1, 0)
        return (peer.projection.matrix * peer.matrix).to_bytes()  # reading `matrix` moves it

    batches = [
        [timeit.timeit(work, number=_CALLS) / _CALLS for work in (ours, theirs)]
        for _ in range(_BATCHES)
    ]
    mine, other = zip(*batches, strict=True)
    return [Comparison("Camera: look, move, matrix", "moderngl-window", mine, other, "1")]
