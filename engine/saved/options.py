"""Each setting's default, its limits and the words that explain it in the file."""

from typing import Any, NamedTuple

import numpy as np

from eyeline.maths import checks


class Option(NamedTuple):
    """One setting: a switch, or a number within limits."""

    default: float | bool
    explanation: str
    limits: tuple[float, float] | None = None
    zero_means: str = ""  # if 0 is allowed beside the limits
    # Games on different releases share the file, and an earlier release refuses a name that it
    # does not know. So a later setting is written only once it has been changed.
    added_later: bool = False

    @property
    def description(self) -> str:
        """The explanation and the values allowed, as a sentence."""
        span = f", from {self.limits[0]:g} to {self.limits[1]:g}" if self.limits else ""
        zero = f", or 0 for {self.zero_means}" if self.zero_means else ""
        return f"{self.explanation}{span}{zero}."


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
    "resolution": Option(
        0.0,
        "The share of the window's width and height that the program draws",
        (0.25, 1),
        zero_means="automatic",
        added_later=True,
    ),
    "exposure": Option(
        0.0,
        "How many times brighter the program makes the picture",
        (0.05, 20),
        zero_means="adapting like an eye",
        added_later=True,
    ),
    "detail": Option(True, "The program draws far things with fewer triangles", added_later=True),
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
    if zero_means := OPTIONS[name].zero_means:
        (low, high), number = limits, checks.number(value, name)
        if number and not low <= number <= high:
            allowed = f"from {low:g} to {high:g}, or 0 for {zero_means}"
            raise ValueError(f"{name} must be {allowed}, not {number:g}")
        return number
    return checks.between(value, *limits, name)
