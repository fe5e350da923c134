"""Turning one frame of pygame events into a `Command`."""

import math
import reprlib
import warnings
from collections.abc import Iterable, Iterator

from eyeline.display.pointer import WindowKey, window_in_use
from eyeline.display.pygame_import import pygame
from eyeline.display.shortcuts import FullscreenKeys
from eyeline.input import keyboard
from eyeline.input.absolute import AbsoluteMouseTest
from eyeline.input.mouse import Mouse
from eyeline.input.pads import Pads
from eyeline.input.switches import Switches
from eyeline.maths import checks
from eyeline.maths.spelling import did_you_mean, nearest
from eyeline.movement.command import Command
from eyeline.saved import input_names as names
from eyeline.saved.bindings import BUILT_IN, Bindings
from eyeline.saved.settings import Settings, offer_actions

_ROLL_DEGREES_PER_SECOND = 90
_DRAG_BUTTON = "Mouse Left"
_TYPO_LIKENESS = 0.75


class Controls:
    """Keyboard, mouse and gamepads, in any pygame window. The first `read` captures the mouse.

    It only looks at the events that it is given, and never takes any from pygame's queue.
    """

    def __init__(self, settings: Settings | None = None) -> None:
        self._defaults = Bindings(BUILT_IN)
        self.settings = Settings() if settings is None else settings
        self._switches = Switches()
        self._mouse = Mouse()
        self._absolute_mouse = AbsoluteMouseTest()
        self._fullscreen_keys = FullscreenKeys()
        self._pads = Pads(self._switches)
        self._window: WindowKey | None = None
        self._started = False
        self._paused = False
        self._crouch_latched = False
        self._pad_used_last = False
        self._warned_of_positions = False

    @property
    def settings(self) -> Settings:
        """The player's choices. A change to them applies from the next `read`."""
        return self._settings

    @settings.setter
    def settings(self, settings: Settings) -> None:
        if not isinstance(settings, Settings):
            raise ValueError(f"settings must be a Settings, not {settings!r}")
        self._settings = settings
        offer_actions(settings, self._defaults)

    @property
    def paused(self) -> bool:
        """While paused the mouse is free, commands are empty and no action fires."""
        return self._paused

    @paused.setter
    def paused(self, paused: bool) -> None:
        if bool(paused) != self._paused:
            self._paused = bool(paused)
            self._switches.forget_presses()
            self._mouse.settle()
            self._absolute_mouse.start_again()
            self._update_capture()

    def read(self, events: Iterable[pygame.event.Event], dt: float) -> Command:
        """What the player asks for in this frame, which lasted `dt` seconds."""
        dt = checks.between(dt, 0, math.inf, "dt")
        events = _checked_events(events)
        if not self._started:
            self._started = True
            self._warn_of_mistyped_actions()
        if (window := window_in_use(self._window)) != self._window:
            self._window = window
            self._let_go()
            self._pads.connect()
        self._switches.forget_presses()
        for event in events:
            self._handle(event)
        if self._absolute_mouse.end_frame(dt):
            self._give_up_on_absolute_mouse()
        self._update_capture()
        motion = self._mouse.take_motion()
        return Command() if self._paused else self._command(motion, dt)

    def bind(self, action: str, *inputs: str) -> None:
        """Give an action, new or built in, its default inputs. The player's settings come first."""
        listed = len(inputs) == 1 and isinstance(inputs[0], list | tuple)
        self._defaults[action] = inputs[0] if listed else inputs

    def pressed(self, action: str) -> bool:
        """Whether one of the action's inputs went down during the last `read`."""
        return self._presses(action) > 0 and not self._paused

    def held(self, action: str) -> bool:
        """Whether one of the action's inputs is down. A tap within one frame counts."""
        return any(map(self._switches.was_down, self._physical(action))) and not self._paused

    def describe(self, action: str) -> str:
        """The action's inputs for on-screen help, such as "Ctrl / C", on the device last used."""
        inputs = self._inputs(action)
        in_hand = [name for name in inputs if (name in names.ON_A_PAD) == self._pad_used_last]
        return " / ".join(map(keyboard.label, in_hand or inputs)) or "unbound"

    def _handle(self, event: pygame.event.Event) -> None:
        pressed = None
        if event.type == pygame.MOUSEMOTION:
            self._add_motion(*event.rel)
        elif self._fullscreen_keys.spends_enter(event):
            pass
        elif event.type in (pygame.KEYDOWN, pygame.KEYUP):
            pressed = self._switch(keyboard.key_name(event), event.type == pygame.KEYDOWN)
        elif event.type in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            button, down = names.MOUSE_BUTTONS.get(event.button), event.type != pygame.MOUSEBUTTONUP
            if button and down and self._paused:
                self.paused = False  # and the click is spent
            else:
                pressed = self._switch(button, down)
        elif event.type == pygame.MOUSEWHEEL and event.y:
            # With natural scrolling the system turns the wheel round, and says so.
            up = (event.y > 0) != bool(getattr(event, "flipped", False))
            self._switches.tap(names.WHEEL_UP if up else names.WHEEL_DOWN, abs(event.y))
        elif event.type == pygame.WINDOWFOCUSLOST:
            self._let_go()
            self.paused = True
        elif event.type == pygame.WINDOWFOCUSGAINED:
            self._mouse.regain_focus()
        elif event.type == pygame.WINDOWSIZECHANGED:
            self._mouse.settle()
        else:
            pressed = self._pads.handle(event)

        if pressed:
            self._pad_used_last = pressed in names.ON_A_PAD
            if pressed in self._physical("pause"):
                self.paused = not self._paused

    def _add_motion(self, x: float, y: float) -> None:
        if not self._settings.drag_to_look or self._switches.is_down(_DRAG_BUTTON):
            self._mouse.add_motion(x, y)
        if self._wants_the_mouse and self._mouse.is_settled:
            self._absolute_mouse.add_motion(x, y, self._settings.sensitivity)

    def _let_go(self) -> None:
        """Release everything, since the real releases will go to some other window."""
        self._switches.release()
        self._pads.centre()

    def _switch(self, name: str | None, down: bool) -> str | None:
        return name if name and self._switches.set(name, down) else None

    def _command(self, motion: tuple[float, float], dt: float) -> Command:
        settings = self._settings
        forward, right = self._axis("forward", "back"), self._axis("right", "left")
        length = max(math.hypot(forward, right), 1.0)

        # A stick's push is squared, so that a small one aims finely.
        stick_left = self._travel("turn_left") - self._travel("turn_right")
        stick_up = self._travel("look_up") - self._travel("look_down")
        push = min(math.hypot(stick_left, stick_up), 1.0)
        keys_left = self._key("turn_left") - self._key("turn_right")
        keys_up = self._key("look_up") - self._key("look_down")
        y_sign = -1 if settings.invert_y else 1
        # Keys and sticks give a speed. The mouse gives a distance, so dt has no part in it.
        turn = settings.turn_speed * dt
        yaw = _clamp(keys_left + stick_left * push) * turn - motion[0] * settings.sensitivity
        pitch = _clamp(keys_up + stick_up * push * y_sign) * turn
        pitch -= motion[1] * settings.sensitivity * y_sign

        return Command(
            forward=forward / length,
            right=right / length,
            up=self._axis("jump", "crouch"),
            yaw=yaw,
            pitch=pitch,
            roll=self._axis("roll_left", "roll_right") * _ROLL_DEGREES_PER_SECOND * dt,
            jump=self.held("jump"),
            crouch=self._crouching(),
            sprint=self.held("sprint"),
            zoom=self.held("zoom"),
            next_mode=self.pressed("next_mode"),
            speed_steps=self._presses("faster") - self._presses("slower"),
        )

    def _crouching(self) -> bool:
        # Sinking in flight uses the same key, and should not leave the player crouched on landing.
        if not self._settings.toggle_crouch or self.pressed("next_mode"):
            self._crouch_latched = False
        elif self._presses("crouch") % 2:
            self._crouch_latched = not self._crouch_latched
        return self._crouch_latched if self._settings.toggle_crouch else self.held("crouch")

    def _axis(self, more: str, less: str) -> float:
        return max(self._key(more), self._travel(more)) - max(self._key(less), self._travel(less))

    def _key(self, action: str) -> float:
        """1 if a key or button of the action is down, and 0 if none is."""
        keys = (name for name in self._physical(action) if name not in names.ANALOGUE)
        return float(any(map(self._switches.was_down, keys)))

    def _travel(self, action: str) -> float:
        """The furthest that a stick or trigger of the action is pushed, from 0 to 1."""
        if self._pads.untouched:
            return 0.0
        axes = (name for name in self._inputs(action) if name in names.ANALOGUE)
        return max((self._pads.travel(name, self._settings.dead_zone) for name in axes), default=0)

    def _presses(self, action: str) -> int:
        return sum(map(self._switches.presses, self._physical(action)))

    def _inputs(self, action: str) -> tuple[str, ...]:
        checks.instance(action, str, "action")
        if action in self._settings.bindings:
            return self._settings.bindings[action]
        if action in self._defaults:
            return self._defaults[action]
        raise ValueError(f"action {action!r} has not been given to bind(). {self._advice(action)}")

    def _advice(self, word: str) -> str:
        """For a word that is no action. It is often the name of a key."""
        key = names.known_input(word)
        if key is None or word.casefold() in self._defaults:
            return did_you_mean(word, self._defaults)
        sides = set(names.EITHER_SIDE.get(key, (key,)))
        if bound := [repr(each) for each in self._defaults if sides & set(self._physical(each))]:
            return f"{key} is a key or button: ask for its action, {' or '.join(bound)}."
        return f"{key} is a key or button: give it an action, as in bind('use', {key!r})."

    def _physical(self, action: str) -> Iterator[str]:
        for name in self._inputs(action):
            yield from names.EITHER_SIDE.get(name, (name,))

    @property
    def _wants_the_mouse(self) -> bool:
        return not (self._paused or self._settings.drag_to_look)

    def _update_capture(self) -> None:
        self._mouse.capture(window_in_use(self._window) if self._wants_the_mouse else None)

    def _give_up_on_absolute_mouse(self) -> None:
        if self._wants_the_mouse and not self._warned_of_positions:
            self._warned_of_positions = self._settings.drag_to_look = True
            self._mouse.settle()
            warnings.warn(
                "The mouse reports positions and not motion, as in some virtual machines. "
                "Drag with the left button to look, or use the arrow keys.",
                stacklevel=3,
            )

    def _warn_of_mistyped_actions(self) -> None:
        """The file may hold other games' actions, so only a near miss of ours is a mistake."""
        unset = self._defaults.keys() - BUILT_IN.keys() - self._settings.bindings.keys()
        for action in self._settings.bindings.keys() - self._defaults.keys():
            if near := nearest(action, unset, _TYPO_LIKENESS):
                message = f"The settings bind {action!r}, which is no action here."
                warnings.warn(f"{message} Did you mean {near!r}?", stacklevel=3)


def _checked_events(events: Iterable[pygame.event.Event]) -> list[pygame.event.Event]:
    listed = list(events) if isinstance(events, Iterable) else [None]
    if not all(hasattr(event, "type") for event in listed):
        raise ValueError(f"events must be a list of pygame events, not {reprlib.repr(events)}")
    return listed


def _clamp(value: float) -> float:
    return max(-1.0, min(value, 1.0))
