"""The numbers that set how a walker is built and how it moves."""

from typing import Self, overload

from eyeline.maths import checks


class Setting:
    """An attribute that holds a number within limits."""

    def __init__(self, default: float, low: float, high: float) -> None:
        self.default, self._low, self._high = float(default), low, high

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, walker: None, owner: type) -> Self: ...
    @overload
    def __get__(self, walker: "WalkSettings", owner: type) -> float: ...
    def __get__(self, walker: "WalkSettings | None", owner: type) -> "float | Self":
        return self if walker is None else walker._settings[self._name]

    def __set__(self, walker: "WalkSettings", value: float) -> None:
        walker._configure({self._name: value})

    def checked(self, value: float) -> float:
        return checks.between(value, self._low, self._high, self._name)


class WalkSettings:
    """Each is a keyword of `Walker` and an attribute that can be set at any time."""

    __slots__ = ("_settings",)

    radius = Setting(0.3, 0.02, 100)
    """Metres. Too small, and walls cut the near plane; too large, and doors are impassable."""
    height = Setting(1.8, 0.04, 1000)
    """Metres, at least twice the radius. Too low, and rooms look huge; too high, lintels block."""
    crouch_height = Setting(1.1, 0.04, 1000)
    """Metres. It acts as no less than twice the radius; at `height` or more, nothing ducks."""
    step_height = Setting(0.4, 0, 100)
    """Metres. Too low, and stairs need jumps; too high, and the walker pops onto tables."""
    max_slope = Setting(46, 1, 85)
    """Degrees: the steepest floor. Too low, and ramps are slides; too high, cliffs are paths."""
    speed = Setting(5, 0, 1000)
    """Metres a second. Too slow, and a level drags; too fast, and doorways are hard to hit."""
    sprint_factor = Setting(1.6, 1, 100)
    """Times `speed`. At 1 there is no sprint; far above 2, it is hard to steer."""
    crouch_factor = Setting(0.5, 0, 1)
    """Times `speed`. At 0 a crouching walker cannot leave a tunnel; at 1 crouching is free."""
    acceleration = Setting(50, 0.01, 1e9)
    """Metres a second squared. Too low feels like wading; too high, like a cursor."""
    friction = Setting(40, 0, 1e9)
    """Metres a second squared, with no key held. Too low is ice; too high stops with a jolt."""
    air_acceleration = Setting(15, 0, 1e9)
    """Metres a second squared. At 0 a standing jump reaches no ledge; too high is like flying."""
    gravity = Setting(20, 0, 1000)
    """Metres a second squared. Earth's 9.8 feels floaty; too high, and jumps clear no gap."""
    max_fall_speed = Setting(55, 0.01, 1000)
    """Metres a second. Too low is a parachute; too high, and a long fall is a blur."""
    jump_height = Setting(1.1, 0, 1000)
    """Metres. At 0 there is no jump; too high, and a level's walls no longer hold anyone in."""
    coyote_time = Setting(0.12, 0, 10)
    """Seconds past a ledge in which a jump works. At 0 jumps get lost; too long, air is floor."""
    jump_buffer = Setting(0.12, 0, 10)
    """Seconds that an early jump is remembered. At 0 taps get lost; too long, jumps surprise."""

    def __init__(self, settings: dict[str, float]) -> None:
        self._settings = {name: setting.default for name, setting in _SETTINGS.items()}
        self._configure(settings)

    def _configure(self, changes: dict[str, float]) -> None:
        """Make all of these changes or none."""
        if unknown := [name for name in changes if name not in _SETTINGS]:
            raise TypeError(f"Walker has no setting {unknown[0]!r}; it has {', '.join(_SETTINGS)}")
        new = self._settings | {name: _SETTINGS[name].checked(changes[name]) for name in changes}
        if new["height"] < 2 * new["radius"]:
            raise ValueError(
                f"height ({new['height']:g}) must be at least twice radius ({new['radius']:g})"
            )
        self._settings = new


_SETTINGS = {name: each for name, each in vars(WalkSettings).items() if isinstance(each, Setting)}
