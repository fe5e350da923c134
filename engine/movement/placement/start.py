"""Finding a good place to begin, in a level that does not name one.

Plumb lines through the level give floors with headroom. Each round of judging then costs more and
keeps fewer: where a floor lies, what is seen from it, and where walking from it would lead.
"""

from math import hypot, inf
from typing import NamedTuple

import numpy as np

from eyeline.collision.capsule import SKIN
from eyeline.level.queries.rays import Crossing
from eyeline.maths.arrays import Floats, Vec3
from eyeline.movement.placement.escape import COMPASS, nudged
from eyeline.movement.placement.facing import ROOM_AHEAD, best_heading, stepped_back
from eyeline.movement.placement.survey import FURTHEST_WALK, FoundFloor, Survey, Walk, exits
from eyeline.movement.vectors import DOWN, UP, plus, raised, scaled
from eyeline.movement.walking.footing import Footing

_SHORTLIST, _OUTDOORS, _FINALISTS, _MOST_TRIES_TO_STAND = 24, 6, 6, 4
_ENOUGH_ROOM, _MOSTLY = 0.7, 0.7  # parts of the compass
_A_GLIMPSE, _FEW_ROOFS = 1 / 3, 0.45  # of the content, and of the ground
_TOO_FLAT = 5  # times as wide as it is high, for a room
# In body heights.
_EYE, _SIGHT, _PACE, _ELBOW_ROOM, _OPEN_VIEW, _SAME_FLOOR = 0.8, 25.0, 0.8, 1.5, 6.0, 0.08
_LOW_CEILING, _SAME_STOREY, _STAND_BACK, _NEARBY, _STOREY = 1.2, 0.2, 4.0, 10.0, 3.0

# Marks for a floor, each earned in full at best. First, for where it lies.
_FOR_A_CEILING, _FOR_A_MAIN_STOREY, _FOR_THINGS_NEARBY, _FOR_THE_MIDDLE = 2.5, 1.5, 3.0, 1.0
_AGAINST_A_SLOPE, _AGAINST_A_LOW_CEILING, _AGAINST_A_ROOF = 4.0, 1.0, 3.0
# Then for what is seen from it.
_FOR_ELBOW_ROOM, _FOR_SPACE, _FOR_A_LONG_VIEW, _FOR_WALLS = 1.5, 2.5, 1.5, 2.0
_AGAINST_A_BRIDGE, _AGAINST_ONE_ROOM = 5.0, 4.0
# Against being shut in by the backs of faces, which is worse if they are not drawn.
_AGAINST_DRAWN_BACKS, _AGAINST_UNDRAWN_BACKS, _AGAINST_A_SOLID = 3.5, 6.0, 10.0
_OF_THAT_UNDERFOOT, _OF_THAT_OVERHEAD, _OF_THAT_AROUND = 1 / 4, 1 / 8, 1 / 8
# Last, for how much of the level is in sight, and for where walking leads.
_FOR_THINGS_IN_SIGHT = 4.0
_FOR_ROOM, _FOR_A_WAY_AHEAD, _AGAINST_A_PERCH = 6.0, 2.0, 2.0
_AGAINST_LEDGES, _AGAINST_THE_BRINK, _AGAINST_A_PROP = 4.0, 3.0, 6.0


class Spot(NamedTuple):
    """A place to stand, the part of the compass with floor to walk on, and the part with walls."""

    feet: Vec3
    heading: float
    room: float
    shelter: float


class _Candidate(NamedTuple):
    marks: float
    point: Vec3
    shelter: float
    has_a_lid: bool
    room: float = 0
    has_a_way_ahead: bool = False


def find_start(footing: Footing) -> Spot | None:
    """The best place found, or None if there is nowhere to stand."""
    survey = Survey(footing.capsule.nearby.store, footing.capsule.height, footing.flat_enough)
    survey.prepare_for_many_rays()
    if not (floors := survey.floors()):
        return None
    marks = _marks_for_position(survey, floors)
    order = (-marks).argsort(kind="stable").tolist()
    # Some from all down the list and some in the open, in case each roof hides a crawl space.
    best, rest = order[: _SHORTLIST * 2 // 3], order[_SHORTLIST * 2 // 3 :]
    shortlist = best + rest[:: max(1, len(rest) * 6 // _SHORTLIST)]
    shortlist += [i for i in rest if floors[i].headroom == inf and i not in shortlist][:_OUTDOORS]
    seen = sorted((_looked_from(survey, floors[i], marks[i]) for i in shortlist), reverse=True)
    if survey.share_under_a_roof() < _FEW_ROOFS:
        seen = _outdoors_first(survey, seen)
    finalists: list[_Candidate] = []
    for candidate in seen:
        finalists += _walked_from(survey, candidate)
        leader = max(finalists)
        if len(finalists) >= _FINALISTS and leader.room > _ENOUGH_ROOM and leader.has_a_way_ahead:
            break
    for finalist in sorted(finalists, reverse=True)[:_MOST_TRIES_TO_STAND]:
        if feet := _stand(footing, finalist.point):
            heading = best_heading(survey, feet)
            if (back := stepped_back(survey, feet, heading)) != feet:
                feet = _stand(footing, back) or feet
            return Spot(feet, heading, finalist.room, finalist.shelter)
    return None


def _marks_for_position(survey: Survey, floors: list[FoundFloor]) -> Floats:
    points = np.array([floor.point for floor in floors]) / survey.height
    storey = (np.abs(points[:, None, 1] - points[:, 1]) < _SAME_STOREY).sum(axis=1)
    x, y, z = (survey.content / survey.height - points[:, None]).transpose(2, 0, 1)
    across = np.hypot(x, z)
    in_view = np.minimum(across / _STAND_BACK, 1) / (1 + (across / _NEARBY) ** 2)
    things = (in_view * ((y > _SAME_STOREY) & (y < _STOREY))).sum(axis=1)
    remoteness = np.sqrt(np.square(across).mean(axis=1)) + 1e-9
    marks = _FOR_A_MAIN_STOREY * storey / storey.max()
    marks += _FOR_THINGS_NEARBY * np.sqrt(things / max(things.max(), 1e-9))
    marks += _FOR_THE_MIDDLE * remoteness.min() / remoteness
    # Outdoors, an uneven ceiling is more often the underside of a rock or a tree than a room.
    roofed = np.array([floor.headroom < _SIGHT * survey.height for floor in floors])
    built = np.array([floor.under_a_flat_ceiling for floor in floors])
    marks += _FOR_A_CEILING * roofed * np.where(built, 1, roofed.mean())
    return np.asarray(marks + [_marks_for_surface(survey, floor) for floor in floors])


def _marks_for_surface(survey: Survey, floor: FoundFloor) -> float:
    marks = -_AGAINST_A_SLOPE * hypot(*floor.surface.normal[::2])
    if floor.underside:
        marks -= _OF_THAT_UNDERFOOT * _against_back(survey, floor.surface)
    if floor.lid:
        marks -= _OF_THAT_OVERHEAD * _against_back(survey, floor.lid)
    if floor.headroom >= _SIGHT * survey.height:
        return marks - _AGAINST_A_ROOF * floor.like_a_roof
    is_low = floor.headroom < _LOW_CEILING * survey.height
    return marks - _AGAINST_A_LOW_CEILING * is_low


def _looked_from(survey: Survey, floor: FoundFloor, marks: float) -> _Candidate:
    """Add marks for space, for having walls in sight, and for not being inside a solid."""
    eye = raised(floor.point, _EYE * survey.height)
    seen = [survey.look(eye, way, _SIGHT) for way in COMPASS]
    walls = [wall for wall in seen if wall]
    views = np.array([wall.distance / survey.height if wall else _SIGHT for wall in seen])
    shown = [wall for wall in walls if not wall.from_behind or survey.shows_its_back(wall)]
    shelter, openness = len(shown) / len(COMPASS), np.minimum(views / _OPEN_VIEW, 1)
    marks += _FOR_ELBOW_ROOM * min(views.min() / _ELBOW_ROOM, 1)
    marks += _FOR_WALLS * len(walls) / len(COMPASS)
    marks += _FOR_SPACE * openness.mean() + _FOR_A_LONG_VIEW * openness.max()
    if floor.headroom < _OPEN_VIEW * survey.height:
        marks -= _AGAINST_A_BRIDGE * _open_sides(survey, eye, views)
    # A few faces may be wound the wrong way. If most are, and the lid too, this is an inside.
    backs = [_against_back(survey, wall) for wall in walls if wall.from_behind]
    marks -= _OF_THAT_AROUND * sum(backs) / len(COMPASS)
    if floor.lid and len(backs) >= _MOSTLY * len(walls):
        marks -= _against_back(survey, floor.lid)
        marks -= _AGAINST_A_SOLID * _is_a_slab(survey, floor, eye)
    elif floor.lid and _is_buried(survey, eye):
        marks -= _against_back(survey, floor.lid) + _AGAINST_A_SOLID / 2
    return _Candidate(float(marks), floor.point, shelter, floor.lid is not None)


def _outdoors_first(survey: Survey, seen: list[_Candidate]) -> list[_Candidate]:
    """Of a village, one room shows nothing. A lone house is all in sight from inside, and stays."""

    def marked(candidate: _Candidate) -> _Candidate:
        eye = raised(candidate.point, _EYE * survey.height)
        is_shut_in = survey.look(eye, UP) and survey.share_in_sight(eye) < _A_GLIMPSE
        return candidate._replace(marks=candidate.marks - _AGAINST_ONE_ROOM * bool(is_shut_in))

    return sorted(map(marked, seen), reverse=True)


def _open_sides(survey: Survey, eye: Vec3, views: Floats) -> float:
    """The part of the compass where the roof ends before a wall is met, as under a bridge."""
    ends = np.add(eye, np.array(COMPASS) * (0.9 * survey.height * views[:, None]))[::2]
    return sum(survey.look((x, y, z), UP, _SIGHT) is None for x, y, z in ends.tolist()) / len(ends)


def _is_buried(survey: Survey, eye: Vec3) -> bool:
    """Whether most ways out of here leave more solids than they enter."""
    ways = COMPASS[:: len(COMPASS) // 4]
    return sum(exits(survey.look_through(eye, way)) > 0 for way in ways) >= 3


def _is_a_slab(survey: Survey, floor: FoundFloor, eye: Vec3) -> bool:
    """A room made inside out has things in it. A slab has them on top, or is too flat."""
    walls = [survey.look(eye, way) for way in COMPASS]
    views = np.array([wall.distance if wall else _SIGHT * survey.height for wall in walls])
    x, y, z = (survey.content - floor.point).T
    y = y[np.hypot(x, z) < max(views.max(), _NEARBY * survey.height)]
    on_top = (y > floor.headroom + SKIN).sum()
    within = ((y > SKIN) & (y < floor.headroom - SKIN)).sum()
    across = np.median(views + np.roll(views, len(views) // 2))
    return bool(on_top > within / 2 or (across > _TOO_FLAT * floor.headroom and floor.underside))


def _against_back(survey: Survey, face: Crossing) -> float:
    return _AGAINST_DRAWN_BACKS if survey.shows_its_back(face) else _AGAINST_UNDRAWN_BACKS


def _walked_from(survey: Survey, candidate: _Candidate) -> list[_Candidate]:
    """With marks for its walks; and if it is near an edge, the same further in."""
    if not candidate.has_a_lid:  # from inside a box, all of it is in sight
        in_sight = survey.share_in_sight(raised(candidate.point, _EYE * survey.height))
        candidate = candidate._replace(marks=candidate.marks + _FOR_THINGS_IN_SIGHT * in_sight**0.5)
    walks = [survey.walk(candidate.point, way) for way in COMPASS]
    found = [_with_walks(candidate, walks)]
    if any(walk.falls for walk in walks) and (inner := _further_in(survey, candidate.point, walks)):
        walks = [survey.walk(inner, way) for way in COMPASS]
        found.append(_with_walks(candidate._replace(point=inner), walks))
    return found


def _further_in(survey: Survey, point: Vec3, walks: list[Walk]) -> Vec3 | None:
    """A place on the same floor, towards the longer walks."""
    x, _, z = (np.array([walk.length for walk in walks]) @ COMPASS / 3).tolist()
    far, eye = hypot(x, z), raised(point, _EYE * survey.height)
    if not far or survey.look(eye, (x / far, 0, z / far), far + _PACE / 2):
        return None
    above = plus(eye, scaled((x, 0, z), survey.height))
    under = survey.look(above, DOWN, _EYE + _SAME_FLOOR)
    if under is None or under.distance < (_EYE - _SAME_FLOOR) * survey.height:
        return None
    return raised(above, -under.distance)


def _with_walks(candidate: _Candidate, walks: list[Walk]) -> _Candidate:
    room = sum(walk.length >= _PACE for walk in walks) / len(walks)
    ledges = [1 - walk.length / FURTHEST_WALK for walk in walks if walk.falls]
    brinks = [1 - walk.length / FURTHEST_WALK for walk in walks if walk.end == "void"]
    marks = candidate.marks + _FOR_ROOM * room
    ahead = min(max(walk.length for walk in walks) / ROOM_AHEAD, 1)
    marks += _FOR_A_WAY_AHEAD * ahead - _AGAINST_A_PERCH * (ahead < 1 and bool(ledges))
    marks -= _AGAINST_LEDGES * sum(ledges) / len(walks)
    marks -= _AGAINST_THE_BRINK * max(brinks, default=0)
    # A table, a crate or a stage: wherever no wall is in the way, it ends in a drop to the floor.
    drops = sum(walk.end == "ledge" for walk in walks)
    marks -= _AGAINST_A_PROP * (drops >= 3 and drops > 2 * sum(w.end == "nothing" for w in walks))
    return candidate._replace(marks=marks, room=room, has_a_way_ahead=ahead == 1)


def _stand(footing: Footing, point: Vec3) -> Vec3 | None:
    capsule = footing.capsule
    free = nudged(capsule, raised(point, SKIN))
    if free is None:
        return None
    feet, ground, _ = footing.descend(free, capsule.radius)
    return feet if ground else None
