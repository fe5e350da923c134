"""Which inputs trigger which actions."""

from collections.abc import Iterable, Iterator, Mapping, MutableMapping

from eyeline.saved.input_names import input_name

BUILT_IN: Mapping[str, tuple[str, ...]] = {
    "forward": ("W", "Left Stick Up"),
    "back": ("S", "Left Stick Down"),
    "left": ("A", "Left Stick Left"),
    "right": ("D", "Left Stick Right"),
    "jump": ("Space", "Pad A"),
    "crouch": ("Ctrl", "C", "Pad B"),
    "sprint": ("Shift", "Left Stick Click"),
    "zoom": ("Mouse Right", "Left Trigger"),
    "turn_left": ("Left", "Right Stick Left"),
    "turn_right": ("Right", "Right Stick Right"),
    "look_up": ("Up", "Right Stick Up"),
    "look_down": ("Down", "Right Stick Down"),
    "roll_left": ("Q", "Left Bumper"),
    "roll_right": ("E", "Right Bumper"),
    "next_mode": ("V", "Pad Y"),
    "faster": ("Wheel Up", "Pad Up"),
    "slower": ("Wheel Down", "Pad Down"),
    "pause": ("Esc", "Pad Start"),
}


class Bindings(MutableMapping[str, tuple[str, ...]]):
    """Actions and their inputs. Each name is checked, and spelt the usual way, as it goes in."""

    def __init__(self, bindings: Mapping[str, str | Iterable[str]]) -> None:
        if not isinstance(bindings, Mapping):
            raise ValueError(f"bindings must map actions to inputs, not {bindings!r}")
        self._inputs: dict[str, tuple[str, ...]] = {}
        for action, inputs in bindings.items():
            self[action] = inputs

    def __setitem__(self, action: str, inputs: str | Iterable[str]) -> None:
        if not isinstance(action, str) or not action.strip() or not action.isprintable():
            raise ValueError(f'an action needs a name, such as "fire", not {action!r}')
        several = isinstance(inputs, Iterable) and not isinstance(inputs, str | Mapping)
        names = [input_name(name, action) for name in (inputs if several else [inputs])]
        self._inputs[action] = tuple(dict.fromkeys(names))

    def __getitem__(self, action: str) -> tuple[str, ...]:
        return self._inputs[action]

    def __delitem__(self, action: str) -> None:
        del self._inputs[action]

    def __contains__(self, action: object) -> bool:
        return action in self._inputs

    def __iter__(self) -> Iterator[str]:
        return iter(self._inputs)

    def __len__(self) -> int:
        return len(self._inputs)

    def __repr__(self) -> str:
        return repr(self._inputs)
