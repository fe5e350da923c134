"""The window and renderer that every scene uses."""

import os
from typing import Any

import pygame

import eyeline
from benchmarks.running.sides import SIZE


class Stage:
    """A window with no vsync or multisampling, which draws one level."""

    def __init__(self, level: eyeline.Level, **options: Any) -> None:
        self.window = eyeline.Window("Benchmark", SIZE, vsync=False, samples=0)
        if os.environ.get("GALLIUM_NOOP"):
            # It stands in for a GPU. Its read-backs hold nothing, so it cannot test occlusion.
            options = {"occlusion": False, "quality": "fine", **options}
        self.renderer = eyeline.Renderer(self.window.ctx, level, **options)
        self.camera = eyeline.Camera()

    def settle(self, frames: int) -> None:
        """Draw the sky alone, while the renderer makes its simpler meshes a few in each frame."""
        for _ in range(frames):
            self.look((0, 9000, 0), (0, 9001, 0))

    def look(self, eye: Any, target: Any) -> None:
        """Show a frame from `eye`."""
        self.camera.position = eye
        self.camera.look_at(target)
        self.show(self.camera)

    def show(self, camera: eyeline.Camera) -> None:
        self.renderer.draw(camera)
        pygame.display.flip()
