"""A run of commands that replays to the same positions."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self

from eyeline.maths import checks
from eyeline.movement.command import Command
from eyeline.movement.modes.flight import FASTEST
from eyeline.movement.player import FURTHEST_CAMERA, Player
from eyeline.saved.files import (
    Document,
    FileFormat,
    FilePath,
    SavedFileError,
    compose_json,
    field,
    parse_json,
)
from eyeline.saved.view import SavedView

_NUMBERS = ("forward", "right", "up", "yaw", "pitch", "roll", "speed_steps")
_SWITCHES = ("jump", "crouch", "sprint", "zoom", "next_mode")
# A file names its columns, so a command can gain a field without changing what old files mean.
_COLUMNS = ("dt", *_NUMBERS, *_SWITCHES)

_Frame = tuple[float, ...]  # in the order of _COLUMNS
_Booms = dict[int, tuple[float, float]]  # the camera's distance and shoulder from each frame on


class Recording:
    """The commands that `player` is given from now on. Call `add` with each.

    Starting one brings the player to rest where they are, so that a replay can start alike.
    """

    def __init__(self, player: Player) -> None:
        self._start = SavedView._of(_checked_player(player))
        self._fly_speed = player.fly_speed
        self._frames: list[_Frame] = []
        self._booms: _Booms = {}
        self._player: Player | None = player
        self._rewind(player)

    def __len__(self) -> int:
        return len(self._frames)

    @property
    def duration(self) -> float:
        """The seconds recorded."""
        return math.fsum(frame[0] for frame in self._frames)

    def add(self, command: Command, dt: float) -> None:
        """Keep one frame: the command and the seconds that go to `player.update`."""
        if not isinstance(command, Command):
            raise ValueError(f"command must be a Command, not {command!r}")
        values = {name: getattr(command, name) for name in _NUMBERS}
        values |= {name: bool(getattr(command, name)) for name in _SWITCHES}
        player = self._player
        # A key that did nothing must do nothing in a replay, whoever that is played on.
        values["next_mode"] &= player is None or bool(player.can_fly)
        self._frames.append(_frame({"dt": dt, **values}))
        if player and (self._booms or player.camera_distance):
            self._booms = self._booms or {0: (0.0, player.camera_shoulder)}
            boom = player.camera_distance, player.camera_shoulder
            if boom != next(reversed(self._booms.values())):
                self._booms[len(self._frames) - 1] = boom

    def replay(self, player: Player) -> Iterator[tuple[Command, float]]:
        """Put the player at the start, and give each frame's (command, dt) for `player.update`.

        In the same level, with the same walker's settings, every position is the same. If the
        third person was used, the player's `camera_distance` and `camera_shoulder` follow too.
        """
        self._rewind(_checked_player(player))
        return _replayed(player, self._frames.copy(), self._booms.copy())

    @classmethod
    def load(cls, path: FilePath) -> Self:
        """Read a file, or raise SavedFileError."""
        content = _FORMAT.read(path)
        if content is None:
            raise SavedFileError(f"{path}: there is no such file")
        recording = cls.__new__(cls)
        recording._start, recording._fly_speed, recording._frames, recording._booms = content
        recording._player = None
        return recording

    def save(self, path: FilePath) -> Path:
        """Write a file and return its path, or raise SavedFileError."""
        start = {**self._start._to_document(), "fly_speed": self._fly_speed}
        fields = {**_FORMAT.header, "start": start, "columns": _COLUMNS}
        if self._booms:
            fields["third_person"] = [(frame, *boom) for frame, boom in self._booms.items()]
        _FORMAT.write(path, lambda _: compose_json(fields, "frames", self._frames))
        return Path(path).absolute()

    def _rewind(self, player: Player) -> None:
        self._start._restore(player)
        player.fly_speed = self._fly_speed


def _checked_player(player: Player) -> Player:
    if not isinstance(player, Player):
        raise ValueError(f"player must be a Player, not {player!r}")
    return player


def _frame(values: dict[str, Any]) -> _Frame:
    switches = [values.get(name, 0) for name in _SWITCHES]
    for name, value in zip(_SWITCHES, switches, strict=True):
        if value not in (0, 1):
            raise ValueError(f"{name} must be 0 or 1, not {value!r}")
    return (
        checks.between(field(values, "dt"), 0, math.inf, "dt"),
        *(checks.number(values.get(name, 0), name) for name in _NUMBERS),
        *map(int, switches),
    )


def _replayed(
    player: Player, frames: list[_Frame], booms: _Booms
) -> Iterator[tuple[Command, float]]:
    for number, frame in enumerate(frames):
        if number in booms:
            player.camera_distance, player.camera_shoulder = booms[number]
        yield _command_and_dt(frame)


def _read_booms(document: Document) -> _Booms:
    booms, most = {}, FURTHEST_CAMERA
    for row in field(document, "third_person", list) if "third_person" in document else ():
        frame, distance, shoulder = checks.vector(row, "each of third_person")
        booms[int(checks.between(frame, 0, math.inf, "third_person's frame"))] = (
            checks.between(distance, 0, most, "third_person's distance"),
            checks.between(shoulder, -most, most, "third_person's shoulder"),
        )
    return dict(sorted(booms.items()))


def _command_and_dt(frame: _Frame) -> tuple[Command, float]:
    values: dict[str, Any] = dict(zip(_COLUMNS, frame, strict=True))
    values |= {name: bool(values[name]) for name in _SWITCHES}
    dt = values.pop("dt")
    return Command(**values), dt


def _build(document: Document) -> tuple[SavedView, float, list[_Frame], _Booms]:
    start, columns = field(document, "start", dict), field(document, "columns", list)
    if any(name not in _COLUMNS or columns.count(name) > 1 for name in columns):
        raise ValueError(f"columns may name each of these once: {', '.join(_COLUMNS)}")
    frames = []
    for number, row in enumerate(field(document, "frames", list), 1):
        try:
            if not isinstance(row, list) or len(row) != len(columns):
                raise ValueError(f"it must be a list of {len(columns)} numbers")
            frames.append(_frame(dict(zip(columns, row, strict=True))))
        except ValueError as error:
            raise ValueError(f"frame {number}: {error}") from None
    fly_speed = checks.positive(field(start, "fly_speed"), "fly_speed")
    checks.between(fly_speed, 0, FASTEST, "fly_speed")
    return SavedView._from_document(start), fly_speed, frames, _read_booms(document)


_FORMAT = FileFormat("recording", 1, parse_json, _build)
