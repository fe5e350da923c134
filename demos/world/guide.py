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
    ((plan.DOOR[0], 0, plan.DOOR[2] + 1), 3.6, "The crypt. It is dark inside: L lights your torch"),
    (plan.WELL, 3, "The well. Its ladder leads down to the crypt"),
    (plan.LOOKOUT, 6, "The lookout. A ladder leads down, and V flies up to the rings"),
    (_GALLERY, 7, "The gallery. Press V to fly from here, and V again to roll and loop"),
    (plan.TOWER, 7, "The tower. Its stair winds four times round"),
    (plan.TURNTABLE, 7.5, "The turntable. Climb the steps and let it carry you round"),
    (plan.LIFT, 6, "The lift. Step on when it comes down"),
    (plan.TEMPLE, 10, "The temple of the winds"),
    (plan.RINGS, 45, "The rings. V switches to six degrees of freedom, where Q and E roll"),
    ((0, 0, 8), 20, "The courtyard. Go straight ahead: through the pool, and up to the moon gate"),
    ((plan.TOWN[0], -9, plan.TOWN[1]), 80, "The town. The road leads back up to the gate"),
)

# Where the eye is, and what it looks at.
_VIEWS: dict[str, tuple[Point, Point]] = {
    "Courtyard": ((0, 1.7, 16.5), (0, 9, -25)),
    "Pool": ((1, 1.8, 2), (-7, 6, -18)),
    "Terrace": ((0, 6.4, -16), (1, 9, -38)),
    "Exhibit": ((6, 8.4, -36), (11, 6.2, -46)),
    "Turntable": ((-4, 8.5, -41), (-12, 5.5, -46)),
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


def hint(eye: Point, *, night: bool, dark: bool) -> str | None:
    """What there is to do or see here."""
    if dark:
        return "The crypt. L lights your torch. Go round the wall, to a ladder at the far end"
    x, y, z = eye
    if abs(x) < plan.POOL_EAST and plan.POOL_NORTH < z < plan.POOL_SOUTH and abs(y + 1.5) < 2.5:
        return "The pool. C dives and Space comes up. Swim at the edge to climb out"
    if abs(x) < 5.5 and 0 < y - plan.TERRACE_HEIGHT < 4 and plan.NORTH < z < plan.TERRACE_EDGE:
        if night:
            return "For the day again, step on the golden sun beside the moon gate"
        return "Walk through the moon gate to bring on the night"
    return next((text for place, near, text in _HINTS if math.dist(eye, place) < near), None)


def views() -> dict[str, tuple[Floats, Floats]]:
    """Positions and rotations, in an order that can be flown without meeting a wall."""
    found = {}
    for name, (eye, target) in _VIEWS.items():
        camera = eyeline.Camera(eye)
        camera.look_at(target)
        found[name] = camera.position, camera.rotation
    return found
