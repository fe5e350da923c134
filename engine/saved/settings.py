"""The player's choices, shared by every game that loads them."""

from collections.abc import Mapping
from inspect import cleandoc
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from eyeline.maths import checks
from eyeline.maths.spelling import did_you_mean
from eyeline.saved import settings_file
from eyeline.saved.bindings import BUILT_IN, Bindings
from eyeline.saved.files import FilePath, config_folder
from eyeline.saved.options import DEFAULTS, OPTIONS, checked
from eyeline.saved.settings_file import Choices

if TYPE_CHECKING:
    from eyeline.movement.player import Player

_PLAYERS = ("fov", "reduced_motion", "head_bob")  # the settings that a Player has too


class Settings:
    """Mouse, pad, view and comfort options. Keywords set them, as in `Settings(fov=80)`.

    A bad value or a mistyped name raises an error that names it, and changes nothing.

    bindings        The inputs of each action that the player has changed.
    """

    # So that `help` explains each setting in the words of the file.
    __doc__ = cleandoc(__doc__ or "") + "".join(
        f"\n{name:16}{option.description}" for name, option in OPTIONS.items()
    )

    sensitivity: float
    invert_y: bool
    drag_to_look: bool
    turn_speed: float
    dead_zone: float
    toggle_crouch: bool
    fov: float
    head_bob: bool
    reduced_motion: bool
    resolution: float
    exposure: float
    detail: bool
    bindings: Bindings

    def __init__(self, **values: Any) -> None:
        self._path: Path | None = None
        self._on_disk = Choices({}, {})  # as they were when `_path` was last read or written
        self._offered: Mapping[str, tuple[str, ...]] = BUILT_IN
        for name, value in {**DEFAULTS, "bindings": {}, **values}.items():
            setattr(self, name, value)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in OPTIONS:
            value = checked(name, value)
        elif name == "bindings":
            value = Bindings(value)
        elif not name.startswith("_"):
            advice = did_you_mean(name, [*OPTIONS, "bindings"])
            raise AttributeError(f"there is no setting {name!r}. {advice}")
        super().__setattr__(name, value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self._choices() == other._choices()

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in [*OPTIONS, "bindings"])
        return f"Settings({values})"

    @classmethod
    def load(cls, path: FilePath | None = None) -> Self:
        """Read a file, by default the user's own. If there is none, the defaults apply.

        A mistake in it raises a SavedFileError that names the setting.
        """
        path = _users_file() if path is None else checks.file_path(path)
        choices = settings_file.FORMAT.read(path)
        settings = cls(**choices.options, bindings=choices.bindings) if choices else cls()
        settings._path, settings._on_disk = path.absolute(), settings._choices()
        return settings

    def save(self, path: FilePath | None = None) -> Path:
        """Write to `path`, or where these were loaded from, or the user's file; return which.

        Only what has changed is touched. A damaged or newer file raises SavedFileError.
        """
        target = checks.file_path(path or self._path or _users_file()).absolute()
        choices = self._choices()
        before = self._on_disk if target == self._path else None
        settings_file.FORMAT.write(
            target, lambda text: settings_file.compose(text, choices, before, self._offered)
        )
        if self._path in (None, target):
            self._path, self._on_disk = target, choices
        return target

    def apply(self, player: "Player") -> None:
        """Give a player the field of view and the comfort options."""
        if isinstance(player, type) or not all(hasattr(player, name) for name in _PLAYERS):
            raise ValueError(f"player must be a Player, not {type(player).__name__}")
        player.fov = self.fov
        player.reduced_motion = self.reduced_motion
        player.head_bob = self.head_bob

    def _choices(self) -> Choices:
        return Choices({name: getattr(self, name) for name in OPTIONS}, dict(self.bindings))


def offer_actions(settings: Settings, defaults: Mapping[str, tuple[str, ...]]) -> None:
    """Tell them a game's actions, so that the saved file shows the player what can be bound."""
    settings._offered = defaults


def _users_file() -> Path:
    return config_folder() / "settings.toml"
