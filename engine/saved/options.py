"""Each setting's default, its limits and the words that explain it in the file."""

from typing import Any, NamedTuple

import numpy as np

from eyeline.maths import checks


class Option(NamedTuple):
    """One setting: a switch, or a number within limits."""

    default: float | bool
    explanation: str
    limits: tuple[float, float] | None = None


OPTIONS = {
    "sensitivity": Option(0.1, "Degrees turned for each count of the mouse", (0.0001, 10)),
    "invert_y": Option(False, "Push the mouse or stick forward to look down"),
    "drag_to_look": Option(False, "Leave the pointer free, and drag with the left button to look"),
    "turn_speed": Option(150.0, "Degrees a second, for turning keys and a full stick", (1, 1440)),
    "dead_zone": Option(0.15, "The part of a stick's travel that is ignored", (0, 0.9)),
    "toggle_crouch": Option(False, "Press once to crouch, and again to stand"),
    "fov": Option(70.0, "The vertical field of view, in degrees", (20, 150)),
    "head_bob": Option(True, "Sway the view with each step"),
    "reduced_motion": Option(False, "No head bob, shake, zoom or widening of the view in a sprint"),
}
DEFAULTS = {name: option.default for name, option in OPTIONS.items()}


def checked(name: str, value: Any) -> float | bool:
    """A value for the named setting, or a ValueError that names it."""
    limits, is_switch = OPTIONS[name].limits, isinstance(value, bool | np.bool_)
    if limits is None:
        if not is_switch:
            raise ValueError(f"{name} must be true or false, not {value!r}")
        return bool(value)
    if is_switch:
        raise ValueError(f"{name} must be a number, not {value!r}")
    return checks.between(value, *limits, name)
