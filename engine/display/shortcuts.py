"""The keys that switch fullscreen."""

from eyeline.display.pygame_import import pygame

_ENTER_KEYS = pygame.K_RETURN, pygame.K_KP_ENTER
_ENTER_PLACES = pygame.KSCAN_RETURN, pygame.KSCAN_KP_ENTER


class FullscreenKeys:
    """Follows F11 and Alt+Enter. With key repeat on, holding one is still a single press."""

    def __init__(self) -> None:
        self._held: int | None = None

    def switches(self, event: pygame.event.Event) -> bool:
        """Take note of any event, and say whether it switches fullscreen."""
        key = getattr(event, "key", None)
        if event.type == pygame.WINDOWFOCUSLOST or (
            event.type == pygame.KEYUP and key == self._held
        ):
            self._held = None
        if event.type != pygame.KEYDOWN or self._repeats(event):
            return False
        if key == pygame.K_F11 or _is_alt_enter(event):
            self._held = key
            return True
        return False

    def spends_enter(self, event: pygame.event.Event) -> bool:
        """Take note of any event, and say whether it is the Enter of an Alt+Enter."""
        spent = self.switches(event) or (event.type == pygame.KEYDOWN and self._repeats(event))
        return spent and self._held != pygame.K_F11

    def _repeats(self, event: pygame.event.Event) -> bool:
        same = self._held is not None and getattr(event, "key", None) == self._held
        return same and pygame.display.get_init() and pygame.key.get_repeat()[0] > 0


def _is_alt_enter(event: pygame.event.Event) -> bool:
    key, place = getattr(event, "key", None), getattr(event, "scancode", None)
    enter = key in _ENTER_KEYS or place in _ENTER_PLACES
    return enter and bool(getattr(event, "mod", 0) & pygame.KMOD_ALT)
