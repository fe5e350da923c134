"""What every view effect has in common."""

from dataclasses import dataclass

from eyeline.camera.camera import Sway
from eyeline.camera.pose import Rows
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.events import WalkEvent
from eyeline.movement.vectors import ZERO
from eyeline.movement.walking.mover import Mover

# Radii around the eye that are inside the body, however the head bobs.
EYE_ROOM = 0.48


@dataclass(slots=True)
class Moment:
    """What an effect may know of one frame. Its `dt` is 0 when the view is only redrawn."""

    command: Command
    dt: float
    mover: Mover
    head_bob: bool
    reduced_motion: bool
    distance: float  # metres behind the eye, and to its right, that the camera is wanted
    shoulder: float
    on_foot: bool = True
    placed: bool = False  # the walker has been put somewhere since the last frame
    feet: Vec3 = ZERO  # as shown
    lag: float = 0.0  # the part of the walker's last step that is not yet shown
    pace: float = 0.0  # the speed over the ground, where 1 is a walk


@dataclass(slots=True)
class Shot:
    """What the camera is about to be given."""

    eye: Vec3
    aim: Rows
    boom: Vec3 = ZERO  # how far the third person has drawn `eye` back from the head
    shake: Vec3 = ZERO  # degrees of yaw, pitch and roll
    magnification: float = 1.0
    sway: Sway = Sway()  # noqa: RUF009


class Effect:
    """Does nothing. An effect overrides what it needs."""

    def look(self, moment: Moment) -> float:
        """Called first in a frame. Mouse look is multiplied by the result."""
        return 1.0

    def step(self, moment: Moment, stepped: float, events: list[WalkEvent]) -> None:
        """Called after each of the walker's steps, with its sudden rise in metres."""

    def cut(self) -> None:
        """Called when the walker has been put somewhere else."""

    def show(self, moment: Moment, shot: Shot) -> None:
        """Called last in a frame, to alter the shot."""
