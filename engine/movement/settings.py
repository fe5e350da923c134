"""The numbers that set how a walker is built and how it moves."""

from types import SimpleNamespace
from typing import TYPE_CHECKING, Self, cast, overload

from eyeline.maths import checks

EYE_BELOW_TOP = 0.6  # in radii, which keeps the near plane out of ceilings


class Setting:
    """An attribute that holds a number within limits."""

    def __init__(self, default: float, low: float, high: float, unit: str, meaning: str) -> None:
        self.default, self._low, self._high = float(default), low, high
        self.__doc__ = f"{meaning}\n\nIn {unit}, from {low:g} to {high:g}. It starts at {default}."

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, walker: None, owner: type) -> Self: ...
    @overload
    def __get__(self, walker: "WalkSettings", owner: type) -> float: ...
    def __get__(self, walker: "WalkSettings | None", owner: type) -> "float | Self":
        return self if walker is None else cast(float, getattr(walker._settings, self._name))

    def __set__(self, walker: "WalkSettings", value: float) -> None:
        walker._configure({self._name: value})

    def checked(self, value: float) -> float:
        return checks.between(value, self._low, self._high, self._name)


_M, _S, _MPS, _MPSS = "metres", "seconds", "metres a second", "metres a second, each second"


class WalkSettings:
    """Each is a keyword of `Walker` and an attribute that can be set at any time."""

    __slots__ = ("_settings",)

    # fmt: off
    radius = Setting(0.3, 0.02, 100, _M,
        "Half the body's width. A wide body does not fit through narrow doors.")
    height = Setting(1.8, 0.04, 1000, _M,
        "How tall the body is. It must be at least twice the radius.")
    crouch_height = Setting(1.1, 0.04, 1000, _M,
        "How tall the body is while crouching. It acts as no less than twice the radius.")
    step_height = Setting(0.4, 0, 100, _M,
        "The highest step that needs no jump. Too high, and the walker pops onto tables.")
    max_slope = Setting(46, 1, 85, "degrees",
        "The steepest floor that can be walked up. The walker slides down anything steeper.")
    speed = Setting(5, 0, 1000, _MPS,
        "How fast it walks. Too fast, and doorways are hard to hit.")
    sprint_factor = Setting(1.6, 1, 100, "times the usual speed",
        "How much faster it goes while sprinting. At 1 there is no sprint.")
    crouch_factor = Setting(0.5, 0, 1, "times the usual speed",
        "How fast it goes while crouching. At 0 it cannot crawl out of a tunnel.")
    acceleration = Setting(50, 0.01, 1e9, _MPSS,
        "How quickly it gains speed on the ground. Low feels heavy, and high feels twitchy.")
    friction = Setting(40, 0, 1e9, _MPSS,
        "How quickly it stops when no key is held. Low feels like ice.")
    air_acceleration = Setting(15, 0, 1e9, _MPSS,
        "How strongly it can steer in the air. At 0 a jump cannot be steered at all.")
    gravity = Setting(20, 0, 1000, _MPSS,
        "How quickly a fall gains speed. The Earth's 9.8 feels floaty in a game.")
    max_fall_speed = Setting(55, 0.01, 1000, _MPS,
        "The fastest that it falls. A low value is a parachute.")
    jump_height = Setting(1.1, 0, 1000, _M,
        "How high the feet rise in a jump. At 0 there is no jump.")
    coyote_time = Setting(0.12, 0, 10, _S,
        "How long after running off a ledge a jump still works. At 0 late jumps get lost.")
    jump_buffer = Setting(0.12, 0, 10, _S,
        "How long before landing a tap of the jump key still counts. At 0 early taps get lost.")
    swim_speed = Setting(3, 0, 1000, _MPS,
        "How fast it swims, in any direction.")
    climb_speed = Setting(3, 0, 1000, _MPS,
        "How fast it goes up and down a ladder. At 0 it ignores ladders.")
    # fmt: on

    def __init__(self, settings: dict[str, float]) -> None:
        self._settings = SettingValues(**{name: each.default for name, each in _SETTINGS.items()})
        self._configure(settings)

    def _configure(self, changes: dict[str, float]) -> None:
        """Make all of these changes or none."""
        if unknown := [name for name in changes if name not in _SETTINGS]:
            raise TypeError(f"Walker has no setting {unknown[0]!r}; it has {', '.join(_SETTINGS)}")
        checked = {name: _SETTINGS[name].checked(changes[name]) for name in changes}
        new = SettingValues(**vars(self._settings) | checked)
        if new.height < 2 * new.radius:
            raise ValueError(
                f"height ({new.height:g}) must be at least twice radius ({new.radius:g})"
            )
        self._settings = new


class SettingValues(SimpleNamespace):
    """The settings as plain attributes, which are quick to read. A change makes a new one."""

    if TYPE_CHECKING:

        def __getattribute__(self, name: str) -> float: ...

    def height_when(self, *, crouching: bool) -> float:
        low = max(self.crouch_height, 2 * self.radius)
        return min(self.height, low) if crouching else self.height

    def eye_height_when(self, *, crouching: bool) -> float:
        return self.height_when(crouching=crouching) - EYE_BELOW_TOP * self.radius


_SETTINGS = {name: each for name, each in vars(WalkSettings).items() if isinstance(each, Setting)}
