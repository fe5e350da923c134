"""Keys by their place on the keyboard, and what the player's layout prints on them."""

import string

from eyeline.display.pygame_import import pygame
from eyeline.saved.input_names import KEYS

_SCANCODE_OF = {name: scancode for scancode, name in KEYS.items()}
_SCANCODES = 512
# The digit row keeps its names: AZERTY prints the digits there too, under Shift.
_LABELS = string.ascii_lowercase + string.punctuation + "àäåæçèéìñòöøùüß²§"


def key_name(event: pygame.event.Event) -> str | None:
    """The input that a KEYDOWN or KEYUP is about."""
    if getattr(event, "key", None) == pygame.K_ESCAPE:
        return "Esc"  # wherever the player has moved it, it must free the mouse
    return KEYS.get(getattr(event, "scancode", 0))


def label(name: str) -> str:
    """What an input is called on this keyboard: "W" is "Z" on a French one."""
    if len(name) > 1 or name.isdigit() or not pygame.display.get_init():
        return name
    # pygame's key state is a tuple by scancode that is indexed by key code. Filled with the
    # scancodes themselves, it translates one to the other.
    scancodes = pygame.key.ScancodeWrapper(range(_SCANCODES))  # type: ignore[arg-type]
    for character in _LABELS:
        if scancodes[ord(character)] == _SCANCODE_OF[name]:
            return character if character == "ß" else character.upper()
    return name
