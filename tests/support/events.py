"""pygame events, built as SDL builds them."""

import pygame
from pygame.event import Event

FOCUS_LOST, FOCUS_GAINED = Event(pygame.WINDOWFOCUSLOST), Event(pygame.WINDOWFOCUSGAINED)


def down(key, mod=0):
    """`key` is the end of one of pygame's KSCAN_ names."""
    return Event(pygame.KEYDOWN, scancode=getattr(pygame, f"KSCAN_{key}"), key=0, mod=mod)


def up(key):
    return Event(pygame.KEYUP, down(key).dict)


def tap(key):
    return [down(key), up(key)]


def motion(x, y=0):
    return Event(pygame.MOUSEMOTION, rel=(x, y), pos=(0, 0), buttons=(0, 0, 0))


def button(number, pressed=True):
    return Event(pygame.MOUSEBUTTONDOWN if pressed else pygame.MOUSEBUTTONUP, button=number)


def wheel(notches, flipped=False):
    """pygame reports the wheel twice: as itself, and as button 4 or 5."""
    number = 4 if notches > 0 else 5
    return [
        button(number),
        button(number, False),
        Event(pygame.MOUSEWHEEL, x=0, y=notches, flipped=flipped),
    ]


def axis(name, position, pad=0):
    """`name` is the end of a CONTROLLER_AXIS_ name, and `position` is from -1 to 1."""
    number, value = getattr(pygame, f"CONTROLLER_AXIS_{name}"), round(position * 32767)
    return Event(pygame.CONTROLLERAXISMOTION, instance_id=pad, axis=number, value=value)


def pad_button(name, pressed=True, pad=0):
    kind = pygame.CONTROLLERBUTTONDOWN if pressed else pygame.CONTROLLERBUTTONUP
    return Event(kind, instance_id=pad, button=getattr(pygame, f"CONTROLLER_BUTTON_{name}"))


def unplug(pad=0):
    return Event(pygame.CONTROLLERDEVICEREMOVED, instance_id=pad)
