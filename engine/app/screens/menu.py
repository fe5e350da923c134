"""The lines of the pause screen: what each shows, and what changing it does."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from eyeline.app.opening import OpenLevel
from eyeline.app.request import Request
from eyeline.app.units import next_scale, scale_in_words
from eyeline.saved.options import OPTIONS
from eyeline.saved.settings import Settings

# The values that these settings step through. Each begins with 0, which is automatic.
_STEPS = {
    "resolution": (0, 0.25, 0.35, 0.5, 0.6, 0.7, 0.85, 1),
    "exposure": (0, 0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4, 5.6, 8),
}
_SETTINGS = (  # a number is shown with fixed places, which keep the arrows still
    ("sensitivity", "Mouse, degrees a count", ".4f"),
    ("fov", "Vertical field of view", ".0f"),
    ("invert_y", "Invert Y", ""),
    ("toggle_crouch", "Toggle crouch", ""),
    ("head_bob", "Head bob", ""),
    ("reduced_motion", "Reduced motion", ""),
    ("drag_to_look", "Drag to look", ""),
    ("resolution", "Resolution", ".0%"),
    ("exposure", "Exposure", ".2f"),
    ("detail", "Simplify far things", ""),
)


class MenuLine(NamedTuple):
    """A button, or with a `value` something to change. `act` is given -1 for less, 1 for more."""

    label: str
    act: Callable[[int], None]
    value: str | None = None


def setting_lines(settings: Settings, changed: Callable[[], None]) -> list[MenuLine]:
    def line(name: str, label: str, spec: str) -> MenuLine:
        def act(step: int) -> None:
            setattr(settings, name, _stepped(name, getattr(settings, name), step))
            changed()

        value = getattr(settings, name)
        number = format(value, spec) if value else "automatic"
        return MenuLine(label, act, number if spec else _on_or_off(value))

    return [line(*each) for each in _SETTINGS]


def level_lines(
    opened: OpenLevel, wanted: Request | None, reopen: Callable[[Request], None]
) -> list[MenuLine]:
    """Only a file has any. `wanted` is a change that is still loading, for the next to build on."""
    if (path := opened.request.path) is None:
        return []
    level = opened.player.level
    now = wanted or Request(path, baked=opened.choices.baked, from_pause_screen=True)
    scale, up = now.scale or level.scale, now.up or level.up
    baked = opened.is_baked if now.baked is None else now.baked
    now = replace(now, scale=scale, up=up)
    return [
        MenuLine(
            "Level's size, metres a unit",
            lambda step: reopen(replace(now, scale=next_scale(scale, step))),
            scale_in_words(scale),
        ),
        MenuLine(
            "Level's up axis",
            lambda _: reopen(replace(now, up="z" if up == "y" else "y")),
            up.upper(),
        ),
        MenuLine(
            "Level's light is baked",
            lambda _: reopen(replace(now, baked=not baked)),
            _on_or_off(baked),
        ),
        MenuLine("Guess these again", lambda _: reopen(Request(path, from_pause_screen=True))),
    ]


def _on_or_off(value: bool) -> str:
    return "on" if value else "off"


def _stepped(name: str, value: float, step: int) -> float | bool:
    if (limits := OPTIONS[name].limits) is None:
        return not value
    if name in _STEPS:
        steps = _STEPS[name][::step]
        return next((each for each in steps if (each - value) * step > 0), steps[0])
    value = value + 5 * step if name == "fov" else float(f"{value * 1.1**step:.3g}")
    return min(max(value, limits[0]), limits[1])
