"""What a row of the store is for."""

from typing import Literal, TypeAlias

# Bits of a row's roles. A row has a role only if its parent passes that role on.
VISIBLE, SOLID, DRAWN, CASTS_SHADOW = 1, 2, 4, 8
LOOSE = 16  # lost by whatever a camera holds
SCENERY = 32  # lost by a walker's body, which other walkers meet as a capsule instead
EVERY_ROLE = VISIBLE | SOLID | DRAWN | CASTS_SHADOW | LOOSE | SCENERY
# A group speaks for its parts. An object with a mesh keeps these to itself, so that the picture
# on an undrawn wall is still drawn.
OWN_ROLES = SOLID | DRAWN | CASTS_SHADOW

Volume: TypeAlias = Literal["trigger", "water", "ladder"]
VOLUMES: tuple[Volume | None, ...] = (None, "trigger", "water", "ladder")
TRIGGER, WATER, LADDER = 1, 2, 3

Facing: TypeAlias = bool | Literal["fully"]
FACINGS: tuple[Facing, ...] = (False, True, "fully")
FULLY = FACINGS.index("fully")

NO_MESH = NO_PARENT = -1


def volume_number(volume: object) -> int:
    if not isinstance(volume, str | None) or volume not in VOLUMES:
        raise ValueError(f'volume must be "trigger", "water", "ladder" or None, not {volume!r}')
    return VOLUMES.index(volume)
