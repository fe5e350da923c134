"""Which way to face at the start: towards the content, with room ahead."""

from math import cos, hypot, radians, sin

import numpy as np

from eyeline.maths.arrays import Floats, Vec3
from eyeline.movement.placement.survey import Survey
from eyeline.movement.vectors import minus, plus, raised, scaled

_HEADINGS = (22.5 * np.arange(16) + 157.5) % 360 - 157.5
_HALF_THE_VIEW = 50  # degrees
_HARDLY_ANY = 0.1  # of what the best view holds, or of a walk's speed
# In body heights.
_EYE, _SHIN, _SHOULDER, _DEEP_VIEW, _BARE_HORIZON = 0.8, 0.3, 0.2, 12.0, 6.0
ROOM_AHEAD = 3.5  # more than a second's walk
_ROOM_BEHIND = 0.6
_SHORT_PACES = (0.3, 0.6, 0.9, 1.3, 1.7, 2.1, 2.5, 3.0, 3.6)

# Marks for a heading, each earned in full at best.
_FOR_ROOM, _FOR_DEPTH, _FOR_WIDTH, _FOR_CONTENT = 4.0, 2.0, 1.5, 3.0
_AGAINST_A_FALL = 6.0


def best_heading(survey: Survey, feet: Vec3) -> float:
    """Degrees, where 0 faces -Z."""
    ahead = np.array([outlook(survey, feet, heading) for heading in _HEADINGS.tolist()])
    room, depth, falls = ahead.T
    marks = _FOR_ROOM * room + _FOR_DEPTH * depth - _AGAINST_A_FALL * falls
    marks += _FOR_WIDTH * (np.roll(depth, 1) + np.roll(depth, -1)) / 2
    marks += _FOR_CONTENT * _content_in_view(survey, feet) * np.minimum(1, 3 * depth)
    return float(_HEADINGS[marks.round(6).argmax()])


def outlook(survey: Survey, feet: Vec3, heading: float) -> tuple[float, float, bool]:
    """The room to walk this way and the depth of the view, from 0 to 1, and whether one falls."""
    way = x, _, z = -sin(radians(heading)), 0.0, -cos(radians(heading))
    walk, eye = survey.walk(feet, way, _SHORT_PACES), raised(feet, _EYE * survey.height)
    wall = survey.look(eye, way)
    depth = wall.distance / survey.height if wall else _BARE_HORIZON
    # One ray can slip past a post that would fill the view.
    for side in (-_SHOULDER * survey.height, _SHOULDER * survey.height):
        if post := survey.look(plus(eye, (z * side, 0, -x * side)), way, ROOM_AHEAD):
            depth = min(depth, post.distance / survey.height)
    room = min(walk.length, depth, ROOM_AHEAD) / ROOM_AHEAD
    falls = walk.length < ROOM_AHEAD and (walk.falls or _slides_off(survey, feet, way))
    return room, min(depth / _DEEP_VIEW, 1), falls


def _slides_off(survey: Survey, feet: Vec3, way: Vec3) -> bool:
    """Whether a wall that is met at a slant leads over an edge."""
    walls = (survey.look(raised(feet, up * survey.height), way, ROOM_AHEAD) for up in (_SHIN, _EYE))
    if (wall := next(filter(None, walls), None)) is None:
        return False
    x, _, z = minus(way, scaled(wall.normal, float(np.dot(way, wall.normal))))
    if (speed := hypot(x, z)) < _HARDLY_ANY:
        return False
    reached = max(0, wall.distance - _SHOULDER * survey.height)
    slide = survey.walk(plus(feet, scaled(way, reached)), (x / speed, 0, z / speed), _SHORT_PACES)
    return slide.falls and slide.length < speed * (ROOM_AHEAD - reached / survey.height)


def stepped_back(survey: Survey, feet: Vec3, heading: float) -> Vec3:
    """On a small platform every way ends in a fall, but there is longer from further back."""
    way = -sin(radians(heading)), 0.0, -cos(radians(heading))
    ahead = survey.walk(feet, way, _SHORT_PACES)
    if not (ahead.falls or _slides_off(survey, feet, way)):
        return feet
    behind = survey.walk(feet, scaled(way, -1), _SHORT_PACES)
    back = max(0, min(ROOM_AHEAD - ahead.length, behind.length - _ROOM_BEHIND))
    return plus(feet, scaled(way, -back * survey.height))


def faces_nothing(survey: Survey, feet: Vec3, heading: float) -> bool:
    """Whether nearly all that there is to see lies some other way."""
    nearest = np.cos(np.radians(_HEADINGS - heading)).argmax()
    return bool(_content_in_view(survey, feet)[nearest] < _HARDLY_ANY)


def _content_in_view(survey: Survey, feet: Vec3) -> Floats:
    """For each heading, how much lies that way, from 0 to 1. What is near counts for more."""
    x, y, z = (survey.content - raised(feet, _EYE * survey.height)).T / survey.height
    across = np.hypot(x, z)
    weights = (np.abs(y) < 0.7 * across) / (_DEEP_VIEW + across)
    aside = (np.degrees(np.arctan2(-x, -z)) - _HEADINGS[:, None] + 180) % 360 - 180
    seen = np.maximum(1 - (aside / _HALF_THE_VIEW) ** 2, 0) @ weights
    return np.asarray(seen / max(seen.max(), 1e-300))
