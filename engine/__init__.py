"""Eyeline: a game-style first-person camera engine.

The names in `__all__` are the public interface. The sub-packages are the engine's inside.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from eyeline import shapes
from eyeline.camera.camera import Camera
from eyeline.level.level import Level
from eyeline.level.markers import Marker, Start
from eyeline.level.material import Material, Texture
from eyeline.level.mesh import Mesh
from eyeline.level.objects import LevelObject
from eyeline.level.transforms import transform_matrix
from eyeline.maths.conversions import (
    from_quaternion,
    from_yaw_pitch_roll,
    slerp,
    to_axis_angle,
    to_quaternion,
    to_yaw_pitch_roll,
)
from eyeline.maths.rotations import (
    is_rotation,
    orthonormalise,
    rotate,
    rotation_matrix,
    rotation_x,
    rotation_y,
    rotation_z,
)
from eyeline.movement.command import Command

# These need pygame or moderngl, so they load on first use and the core runs without either.
_LAZY = {
    "Bookmarks": "saved.bookmarks",
    "Controls": "input.controls",
    "DisplayError": "display.errors",
    "Hit": "level.rays",
    "LevelError": "formats.errors",
    "LevelWarning": "formats.errors",
    "Lighting": "render.lighting",
    "RenderStats": "render.stats",
    "explore": "app.explore",
    "Player": "movement.player",
    "Recording": "saved.recording",
    "Renderer": "render.renderer",
    "SavedFileError": "saved.files",
    "Settings": "saved.settings",
    "Tour": "camera.tour",
    "Walker": "movement.walker",
    "Window": "display.window",
    "headless_context": "display.headless",
    "load_level": "formats.load",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _LAZY:
            raise AttributeError(f"module 'eyeline' has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(f"eyeline.{_LAZY[name]}"), name)
        return value


def __dir__() -> list[str]:
    return list(__all__)


__all__ = [
    "Camera",
    "Command",
    "Level",
    "LevelObject",
    "Marker",
    "Material",
    "Mesh",
    "Start",
    "Texture",
    "from_quaternion",
    "from_yaw_pitch_roll",
    "is_rotation",
    "orthonormalise",
    "rotate",
    "rotation_matrix",
    "rotation_x",
    "rotation_y",
    "rotation_z",
    "shapes",
    "slerp",
    "to_axis_angle",
    "to_quaternion",
    "to_yaw_pitch_roll",
    "transform_matrix",
]
