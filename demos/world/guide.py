"""What the world tells a visitor: a hint for each place, and a tour of the best views."""

import math

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.places import tower
from eyeline.demos.world.plan import Floats, Point

_GALLERY = (plan.TOWER[0], plan.TOWER[1] + tower.HEIGHT, plan.TOWER[2])

# A place, how near the eye must be, and what to say. The first that fits is shown.
_HINTS: tuple[tuple[Point, float, str], ...] = (
    ((plan.GROTTO[0], -2, plan.GROTTO[2]), 5.5, "The grotto"),
    ((plan.TUNNEL[0], 0, plan.TUNNEL[2] - 1), 4.4, "Something glows in there. Press C to crouch"),
    (_GALLERY, 7, "The gallery. Press V to fly from here, and V again to roll and loop"),
    (plan.TOWER, 7, "The tower. Its stair winds four times round"),
    (plan.TURNTABLE, 7.5, "The turntable. Climb the steps and let it carry you round"),
    (plan.LIFT, 6, "The lift. Step on when it comes down"),
    (plan.TEMPLE, 10, "The temple of the winds"),
    (plan.RINGS, 45, "The rings. V switches to six degrees of freedom, where Q and E roll"),
    ((0, 3, -55), 8, "Press V to fly up to the rings"),
    ((0, 0, 8), 20, "The courtyard. Stairs and ramps lead up to the terrace"),
    ((plan.TOWN[0], -9, plan.TOWN[1]), 80, "The town. The road leads back up to the gate"),
)

# Where the eye is, and what it looks at.
_VIEWS: dict[str, tuple[Point, Point]] = {
    "Courtyard": ((0, 1.7, 16.5), (0, 9, -25)),
    "Pool": ((1, 1.8, 2), (-7, 6, -18)),
    "Terrace": ((0, 5.2, -16), (1, 9, -38)),
    "Exhibit": ((0, 5, -31.5), (0.5, 5.2, -38)),
    "Turntable": ((-5.5, 8.5, -38), (-12, 5.5, -46)),
    "Lake": ((-2, 13, -52), (40, 4, -120)),
    "Bridge": ((52, 21, -50), (62, 9, -84)),
    "Temple": ((99, 14, -78), (30, 15, -66)),
    "Rings": ((52, 42, -70), (11, 40, -74)),
    "Heart of the rings": ((13, 45, -72.5), (-13, 30, -40)),
    "Gallery": ((-3, 30, -14), (-15, 27, -40)),
    "Town": ((-48, 20, 12), (-125, -4, 25)),
    "Observatory": ((-16, 19, 56), (2, 14, -30)),
    "Gate": ((0, 1.7, 40), (0, 7, 0)),
}


def hint(eye: Floats) -> str | None:
    """What there is to do or see here."""
    return next((text for place, near, text in _HINTS if math.dist(eye, place) < near), None)


def views() -> dict[str, tuple[Floats, Floats]]:
    """Positions and rotations, in an order that can be flown without meeting a wall."""
    found = {}
    for name, (eye, target) in _VIEWS.items():
        camera = eyeline.Camera(eye)
        camera.look_at(target)
        found[name] = camera.position, camera.rotation
    return found
