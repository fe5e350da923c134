"""The table of names, against pygame's own numbers."""

import pygame
import pytest

from eyeline.saved import input_names as names

# Where pygame's constant is not simply the name.
CONSTANTS = {
    "Enter": "RETURN", "Esc": "ESCAPE", "-": "MINUS", "=": "EQUALS", "[": "LEFTBRACKET",
    "]": "RIGHTBRACKET", "\\": "BACKSLASH", "#": "NONUSHASH", ";": "SEMICOLON", "'": "APOSTROPHE",
    "`": "GRAVE", ",": "COMMA", ".": "PERIOD", "/": "SLASH", "<": "NONUSBACKSLASH",
    "Keypad /": "KP_DIVIDE", "Keypad *": "KP_MULTIPLY", "Keypad -": "KP_MINUS",
    "Keypad +": "KP_PLUS", "Keypad .": "KP_PERIOD",
}  # fmt: skip
NO_CONSTANT = {"Menu", *(f"F{number}" for number in range(16, 25))}


def test_every_key_has_pygames_scancode():
    for scancode, name in names.KEYS.items():
        short = name.replace("Left ", "L").replace("Right ", "R").replace("Keypad ", "KP_")
        constant = CONSTANTS.get(name, short.replace(" ", "").upper())
        assert name in NO_CONSTANT or getattr(pygame, f"KSCAN_{constant}") == scancode, name


def test_every_name_stands_for_itself_in_any_case():
    for name in [*names.KEYS.values(), *names.MOUSE_BUTTONS.values(), *names.ON_A_PAD]:
        assert names.input_name(name.upper(), "") == names.input_name(name.lower(), "") == name


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        (" left_shift ", "Left Shift"),
        ("left-shift", "Left Shift"),
        ("LSHIFT", "Left Shift"),
        ("escape", "Esc"),
        ("Up Arrow", "Up"),
        ("keypad-", "Keypad -"),
        ("mouse4", "Mouse 4"),
    ],
)
def test_other_spellings(spelling, name):
    assert names.input_name(spelling, "") == name
