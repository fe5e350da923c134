"""The name of every key, mouse button and pad control that can be bound.

A key is named for what is printed at its place on a US keyboard. The numbers are SDL's, and
are written out so that a settings file can be checked without pygame.
"""

import re
import string
from collections.abc import Iterable

from eyeline.maths.spelling import nearest


def _numbered(first: int, names: Iterable[str]) -> dict[int, str]:
    return dict(enumerate(names, first))


# By scancode, which is the key's usage number in the USB standard.
KEYS = {
    **_numbered(4, string.ascii_uppercase + "1234567890"),
    **_numbered(40, ["Enter", "Esc", "Backspace", "Tab", "Space", *"-=[]\\#;'`,./", "Caps Lock"]),
    **_numbered(58, [f"F{number}" for number in range(1, 13)]),
    **_numbered(70, ["Print Screen", "Scroll Lock", "Pause", "Insert", "Home", "Page Up"]),
    **_numbered(76, ["Delete", "End", "Page Down", "Right", "Left", "Down", "Up", "Num Lock"]),
    **_numbered(84, [f"Keypad {key}" for key in [*"/*-+", "Enter", *"1234567890."]]),
    **_numbered(100, ["<", "Menu"]),
    **_numbered(104, [f"F{number}" for number in range(13, 25)]),
    **_numbered(224, ["Left Ctrl", "Left Shift", "Left Alt", "Left Super"]),
    **_numbered(228, ["Right Ctrl", "Right Shift", "Right Alt", "Right Super"]),
}
EITHER_SIDE = {key: (f"Left {key}", f"Right {key}") for key in ("Ctrl", "Shift", "Alt", "Super")}

# pygame keeps buttons 4 and 5 for the wheel.
MOUSE_BUTTONS = {1: "Mouse Left", 2: "Mouse Middle", 3: "Mouse Right", 6: "Mouse 4", 7: "Mouse 5"}
WHEEL_UP, WHEEL_DOWN = "Wheel Up", "Wheel Down"

# SDL maps every pad to the layout of an Xbox controller.
PAD_BUTTONS = {
    **_numbered(0, ["Pad A", "Pad B", "Pad X", "Pad Y", "Pad Back", "Pad Guide", "Pad Start"]),
    **_numbered(7, ["Left Stick Click", "Right Stick Click", "Left Bumper", "Right Bumper"]),
    **_numbered(11, ["Pad Up", "Pad Down", "Pad Left", "Pad Right"]),
}
# Each half of an axis, by (axis, sign), is an input of its own that runs from 0 to 1.
PAD_AXES = {
    (0, -1): "Left Stick Left",
    (0, 1): "Left Stick Right",
    (1, -1): "Left Stick Up",
    (1, 1): "Left Stick Down",
    (2, -1): "Right Stick Left",
    (2, 1): "Right Stick Right",
    (3, -1): "Right Stick Up",
    (3, 1): "Right Stick Down",
    (4, 1): "Left Trigger",
    (5, 1): "Right Trigger",
}
ANALOGUE = frozenset(PAD_AXES.values())
ON_A_PAD = ANALOGUE | frozenset(PAD_BUTTONS.values())

_ALSO_CALLED = {
    "Escape": "Esc",
    "Return": "Enter",
    "Spacebar": "Space",
    "Control": "Ctrl",
    "Del": "Delete",
    "Minus": "-",
    "Equals": "=",
    "Left Bracket": "[",
    "Right Bracket": "]",
    "Backslash": "\\",
    "Semicolon": ";",
    "Apostrophe": "'",
    "Grave": "`",
    "Comma": ",",
    "Period": ".",
    "Slash": "/",
    **{f"{side} Control": f"{side} Ctrl" for side in ("Left", "Right")},
    **{f"{name[0]} {key}": name for key, sides in EITHER_SIDE.items() for name in sides},
    **{f"{way} Arrow": way for way in ("Up", "Down", "Left", "Right")},
    **{f"{button} Mouse": f"Mouse {button}" for button in ("Left", "Middle", "Right")},
    **{f"{button} Click": f"Mouse {button}" for button in ("Left", "Middle", "Right")},
}


def _plain(name: str) -> str:
    """Without case, spaces or joiners. A dash that ends a name is the minus key."""
    return re.sub(r"[\s_]|-(?=\w)", "", name.casefold())


_NAMES = [*KEYS.values(), *EITHER_SIDE, *MOUSE_BUTTONS.values(), WHEEL_UP, WHEEL_DOWN, *ON_A_PAD]
_BY_SPELLING = {_plain(name): name for name in _NAMES} | {
    _plain(other): name for other, name in _ALSO_CALLED.items()
}


def known_input(spelling: str) -> str | None:
    """The usual spelling of an input, if this is one."""
    return _BY_SPELLING.get(_plain(spelling))


def input_name(spelling: object, setting: str) -> str:
    """The usual spelling of an input, or a ValueError that names `setting` and the nearest."""
    if not isinstance(spelling, str):
        raise ValueError(f'{setting} takes names in quotes, such as "F" or "1", not {spelling!r}')
    if name := known_input(spelling):
        return name
    near = nearest(_plain(spelling), _BY_SPELLING)
    advice = f'Did you mean "{_BY_SPELLING[near]}"?' if near else 'Names look like "Left Shift".'
    raise ValueError(f"{setting}: no key or button is called {spelling!r}. {advice}")
