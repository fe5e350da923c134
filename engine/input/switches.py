"""Which inputs are down, on whichever device."""

from collections import Counter

KEYBOARD_AND_MOUSE = -1  # pads go by their instance ids, which are never negative


class Switches:
    """What is held now, and what went down in this frame, so that a quick tap is not missed."""

    def __init__(self) -> None:
        self._holders: dict[str, set[int]] = {}
        self._presses: Counter[str] = Counter()

    def set(self, name: str, down: bool, device: int = KEYBOARD_AND_MOUSE) -> bool:
        """Note an input's state. Returns whether it is a new press, and not a key's repeat."""
        holders = self._holders.setdefault(name, set())
        new = down and device not in holders
        if new:
            holders.add(device)
            self._presses[name] += 1
        elif not down:
            holders.discard(device)
        return new

    def tap(self, name: str, times: int) -> None:
        """Note presses of an input that cannot be held, such as the wheel."""
        self._presses[name] += times

    def presses(self, name: str) -> int:
        """How often the input went down in this frame."""
        return self._presses.get(name, 0)

    def is_down(self, name: str) -> bool:
        """Whether the input is held at this moment."""
        return bool(self._holders.get(name))

    def was_down(self, name: str) -> bool:
        """Whether the input is held, or was tapped in this frame."""
        return self.is_down(name) or name in self._presses

    def forget_presses(self) -> None:
        """Start a new frame."""
        self._presses.clear()

    def release(self, device: int | None = None) -> None:
        """Let go of everything on one device, or on all."""
        if device is None:
            self._holders.clear()
        else:
            for holders in self._holders.values():
                holders.discard(device)
