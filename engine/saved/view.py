"""A place to look from, as bookmarks and recordings keep it."""

from dataclasses import dataclass
from typing import Self, get_args

import numpy as np

from eyeline.camera.camera import Camera
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, read_only
from eyeline.maths.rotations import checked_rotation
from eyeline.movement.player import Mode, Player
from eyeline.saved.files import Document, field


@dataclass(frozen=True)
class SavedView:
    """An eye and a camera's rotation, and how the player was moving if it came from one."""

    position: Floats
    rotation: Floats
    mode: Mode | None

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, SavedView)
            and self.mode == other.mode
            and np.array_equal(self.position, other.position)
            and np.array_equal(self.rotation, other.rotation)
        )

    @classmethod
    def _of(cls, subject: Player | Camera) -> Self:
        """The view that a camera has now, or a player's without its bob and shake."""
        _check(subject)
        if isinstance(subject, Player):
            return cls(*subject.viewpoint, subject.mode)
        return cls(read_only(subject.position), read_only(subject.rotation), None)

    def _restore(self, subject: Player | Camera) -> None:
        _check(subject)
        if isinstance(subject, Player):
            # A camera may have been anywhere, so a player who takes its place must not fall.
            rolled = abs(self.rotation[0, 1]) > 1e-6 or self.rotation[1, 1] < -1e-6
            mode = self.mode or ("6dof" if rolled else "fly")
            subject.teleport(self.position, self.rotation, mode)
        else:
            subject.position, subject.rotation = self.position, self.rotation

    @classmethod
    def _from_document(cls, document: object) -> Self:
        position = checks.vector(field(document, "position"), "position")
        rotation = checked_rotation(field(document, "rotation"), "rotation")
        mode = field(document, "mode")
        if mode not in (None, *get_args(Mode)):
            raise ValueError(f"mode must be {', '.join(get_args(Mode))} or null, not {mode!r}")
        return cls(read_only(position), read_only(rotation), mode)

    def _to_document(self) -> Document:
        """The matrix itself is kept, because angles or a quaternion would round its last bits."""
        position, rotation = self.position.tolist(), self.rotation.tolist()
        return {"mode": self.mode, "position": position, "rotation": rotation}


def _check(subject: object) -> None:
    if not isinstance(subject, Player | Camera):
        raise ValueError(f"subject must be a Player or a Camera, not {subject!r}")
