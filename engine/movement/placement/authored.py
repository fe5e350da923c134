"""Making a file's own start fit to begin from.

An author's marker is seldom exactly on the floor, or turned on purpose, and a camera is more often
there for a picture of the whole level than for the player.
"""

from math import cos, radians

from eyeline.level.level import Level, store_of
from eyeline.level.markers import Start
from eyeline.maths import checks
from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.facing import best_heading, faces_nothing, outlook
from eyeline.movement.placement.survey import FoundFloor, Survey
from eyeline.movement.settings import WalkSettings
from eyeline.movement.vectors import DOWN, UP, raised

# In body heights.
_HIGHEST_EYE, _DEEPEST_SUNK = 1.7, 0.6
_ENOUGH_ROOM = 0.6  # of a second's walk


def settled_start(level: Level, start: Start) -> Start | None:
    """This start, on the floor and facing somewhere to go, or None if it is of no use."""
    body = WalkSettings({})
    survey = Survey(store_of(level), body.height, cos(radians(body.max_slope)))
    point = checks.vector(start.position, "position")
    if start.at_eye:
        under, over = survey.look(point, DOWN, _HIGHEST_EYE), survey.look(point, UP)
        buried = under and under.from_behind and over and over.from_behind
        return start if under and not buried else None
    if (floor := _floor_for(survey, point)) is None:
        return None
    room, _, falls = outlook(survey, floor.point, start.heading)
    was_never_turned = start.heading == 0
    is_dull = was_never_turned and faces_nothing(survey, floor.point, start.heading)
    stays = room >= _ENOUGH_ROOM and not (falls or is_dull)
    return Start(floor.point, start.heading if stays else best_heading(survey, floor.point))


def _floor_for(survey: Survey, point: Vec3) -> FoundFloor | None:
    """The floor under a marker, or the top of the slab that it is sunk in."""
    top = survey.store.boxes[survey.store.solid, 4].max(initial=point[1]) + 1
    floors = survey.floors_below(raised(point, float(top) - point[1]))
    under = [each for each in floors if each.point[1] <= point[1] + _DEEPEST_SUNK * survey.height]
    over = floors[: len(floors) - len(under)]
    if not (over and under):
        return next(iter(under or over[::-1]), None)
    below, above = under[0], over[-1]
    # Sealed in a slab, it belongs to the nearer floor. A room made inside out keeps its marker.
    in_a_slab = below.point[1] + below.headroom < point[1] or (below.lid and below.underside)
    is_nearer = above.point[1] - point[1] < point[1] - below.point[1]
    return above if in_a_slab and is_nearer else below
