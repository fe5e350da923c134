"""Which way to face at the start: towards the content, with room ahead."""

from math import cos, radians, sin

import numpy as np

from eyeline.maths.arrays import Floats, Vec3
from eyeline.movement.placement.survey import Survey
from eyeline.movement.vectors import plus, raised

_HEADINGS = (22.5 * np.arange(16) + 157.5) % 360 - 157.5
_HALF_THE_VIEW = 50  # degrees
_HARDLY_ANY = 0.1  # of what the best view holds
# In body heights.
_EYE, _SHOULDER, _DEEP_VIEW, _BARE_HORIZON = 0.8, 0.2, 12.0, 6.0
ROOM_AHEAD = 3.5  # more than a second's walk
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
    return room, min(depth / _DEEP_VIEW, 1), walk.falls and walk.length < ROOM_AHEAD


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
