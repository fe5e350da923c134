"""What every mode of a player has in common."""

from typing import Protocol

from eyeline.camera.pose import Pose
from eyeline.maths.arrays import Vec3
from eyeline.movement.events import WalkEvent
from eyeline.movement.view.effects.effect import Effect, Moment


class Travel(Protocol):
    """One mode's way of moving the eye."""

    @property
    def eye(self) -> Vec3:
        """Where the eye is, with no effects."""

    @property
    def feet(self) -> Vec3:
        """Where the feet are, under that eye."""

    def put(self, feet: Vec3) -> None:
        """Go to where the game asks."""

    def shift(self, move: Vec3) -> None:
        """Follow a move that the game made to the camera."""

    def advance(self, moment: Moment, aim: Pose, effects: list[Effect]) -> tuple[WalkEvent, ...]:
        """Move for one frame, and return what happened."""

    def describe(self, moment: Moment) -> None:
        """Fill in what the effects need to know of the body."""
