"""Gamepads, through SDL's controller mapping, which tells a trigger from a stick."""

import math
import warnings
from typing import TYPE_CHECKING

from eyeline.display.pygame_import import pygame
from eyeline.input.switches import Switches
from eyeline.saved.input_names import PAD_AXES, PAD_BUTTONS

if TYPE_CHECKING:
    from pygame._sdl2.controller import Controller

_FULL_TRAVEL = 32767
_STICK_AXES = 4  # two sticks of x and y; the triggers follow
# An axis used as a button goes down and comes up at different points, so it cannot chatter.
_PRESS_AT, _RELEASE_AT = 0.5, 0.4
_AXIS_OF = {name: half for half, name in PAD_AXES.items()}


class Pads:
    """Every pad that is plugged in. They all steer the one player."""

    def __init__(self, switches: Switches) -> None:
        self._switches = switches
        self._axes: dict[int, dict[int, float]] = {}  # by instance id, then axis: -1 to 1
        self._open: list[Controller] = []

    @property
    def untouched(self) -> bool:
        """Whether no stick or trigger has moved, as when there is no pad."""
        return not self._axes

    def connect(self) -> None:
        """Open every pad. SDL sends a pad's events only while someone holds it open."""
        if not pygame.display.get_init():
            return
        try:
            from pygame._sdl2 import controller

            controller.init()
            indices = filter(controller.is_controller, range(controller.get_count()))
            self._open = [controller.Controller(index) for index in indices]
        except (ImportError, RuntimeError) as error:  # each pygame has its own RuntimeError
            warnings.warn(f"Gamepads cannot be used: {error}", stacklevel=2)

    def handle(self, event: pygame.event.Event) -> str | None:
        """Take note of a pad's event, and return the input that it presses, if any."""
        if event.type == pygame.CONTROLLERAXISMOTION:
            return self._move_axis(event.instance_id, event.axis, event.value / _FULL_TRAVEL)
        if event.type in (pygame.CONTROLLERBUTTONDOWN, pygame.CONTROLLERBUTTONUP):
            name, down = PAD_BUTTONS.get(event.button), event.type == pygame.CONTROLLERBUTTONDOWN
            return name if name and self._switches.set(name, down, event.instance_id) else None
        if event.type == pygame.CONTROLLERDEVICEREMOVED:
            self._axes.pop(event.instance_id, None)
            self._switches.release(event.instance_id)
        if event.type in (pygame.CONTROLLERDEVICEADDED, pygame.CONTROLLERDEVICEREMOVED):
            self.connect()
        return None

    def travel(self, name: str, dead_zone: float) -> float:
        """How far a trigger, or a stick in one direction, is past the dead zone: 0 to 1."""
        axis, sign = _AXIS_OF[name]
        furthest = 0.0
        for axes in self._axes.values():
            along = axes.get(axis, 0.0) * sign
            # The dead zone is a circle. One for each axis would snap a stick to the compass points.
            radius = math.hypot(along, axes.get(axis ^ 1, 0.0) if axis < _STICK_AXES else 0.0)
            if radius > dead_zone:
                beyond = (min(radius, 1.0) - dead_zone) / (1 - dead_zone)
                furthest = max(furthest, along / radius * beyond)
        return furthest

    def centre(self) -> None:
        """Treat every stick and trigger as let go, until it next moves."""
        self._axes.clear()

    def _move_axis(self, pad: int, axis: int, position: float) -> str | None:
        self._axes.setdefault(pad, {})[axis] = position
        pressed = None
        for sign in (-1, 1):
            name, along = PAD_AXES.get((axis, sign)), position * sign
            decided = not _RELEASE_AT < along < _PRESS_AT
            if name and decided and self._switches.set(name, along >= _PRESS_AT, pad):
                pressed = name
        return pressed
