"""Eyeline: a game-style first-person camera engine.

A game needs five things: a `Level` to hold the world, a `Player` in it, `Controls` to steer the
player, a `Window`, and a `Renderer` to draw. Ask about each, as in `help(eyeline.Player)`.
Lengths are in metres, times in seconds and angles in degrees. +Y is up, and -Z is ahead at first.

The names in `__all__` are the public interface. The sub-packages are the engine's inside.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from eyeline import shapes
from eyeline.camera.camera import Camera
from eyeline.camera.tour import Tour
from eyeline.level.animation.playing import Animation
from eyeline.level.lamps import Lamp
from eyeline.level.level import Level
from eyeline.level.markers import Marker, Start
from eyeline.level.material import Material, Texture
from eyeline.level.mesh import Mesh
from eyeline.level.objects import LevelObject
from eyeline.level.queries.casting import Hit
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
from eyeline.movement.events import WalkEvent
from eyeline.movement.player import Player
from eyeline.movement.walker import Walker

# These load on first use: the core then starts quickly, and runs without pygame or moderngl.
_LAZY = {
    "explore": "app.explore",
    "DisplayError": "display.errors",
    "headless_context": "display.headless",
    "Window": "display.window",
    "LevelError": "formats.errors",
    "LevelWarning": "formats.errors",
    "load_level": "formats.load",
    "Controls": "input.controls",
    "Lighting": "render.light.lighting",
    "prepare": "render.geometry.geometry",
    "Renderer": "render.renderer",
    "RenderStats": "render.stats",
    "Bookmarks": "saved.bookmarks",
    "SavedFileError": "saved.files",
    "Recording": "saved.recording",
    "Settings": "saved.settings",
}

if TYPE_CHECKING:
    from eyeline.app.explore import explore
    from eyeline.display.errors import DisplayError
    from eyeline.display.headless import headless_context
    from eyeline.display.window import Window
    from eyeline.formats.errors import LevelError, LevelWarning
    from eyeline.formats.load import load_level
    from eyeline.input.controls import Controls
    from eyeline.render.geometry.geometry import prepare
    from eyeline.render.light.lighting import Lighting
    from eyeline.render.renderer import Renderer
    from eyeline.render.stats import RenderStats
    from eyeline.saved.bookmarks import Bookmarks
    from eyeline.saved.files import SavedFileError
    from eyeline.saved.recording import Recording
    from eyeline.saved.settings import Settings
else:

    def __getattr__(name: str) -> Any:
        if name not in _LAZY:
            raise AttributeError(f"module 'eyeline' has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(f"eyeline.{_LAZY[name]}"), name)
        return value


def __dir__() -> list[str]:
    return list(__all__)


__all__ = [
    "Animation",
    "Bookmarks",
    "Camera",
    "Command",
    "Controls",
    "DisplayError",
    "Hit",
    "Lamp",
    "Level",
    "LevelError",
    "LevelObject",
    "LevelWarning",
    "Lighting",
    "Marker",
    "Material",
    "Mesh",
    "Player",
    "Recording",
    "RenderStats",
    "Renderer",
    "SavedFileError",
    "Settings",
    "Start",
    "Texture",
    "Tour",
    "WalkEvent",
    "Walker",
    "Window",
    "explore",
    "from_quaternion",
    "from_yaw_pitch_roll",
    "headless_context",
    "is_rotation",
    "load_level",
    "orthonormalise",
    "prepare",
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
