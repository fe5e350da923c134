"""The keys for bookmarks, tours and replays, which decide who is steering the player."""

from collections.abc import Iterator
from enum import Enum, auto
from itertools import count
from typing import NamedTuple

from eyeline.app.aids.doors import Doors
from eyeline.app.numbering import unused_path
from eyeline.app.opening import OpenLevel
from eyeline.app.screens.notices import Notices
from eyeline.camera.tour import Tour
from eyeline.input.controls import Controls
from eyeline.movement.command import Command
from eyeline.saved.bookmarks import Bookmarks
from eyeline.saved.files import SavedFileError
from eyeline.saved.recording import Recording


class PlayStep(NamedTuple):
    command: Command
    seconds: float
    uses_door: bool = False


class Activity(Enum):
    PLAYING = auto()
    RECORDING = auto()
    REPLAYING = auto()
    TOURING = auto()


class Director:
    """Passes the player's commands through, records them, or puts others in their place."""

    def __init__(
        self, opened: OpenLevel, doors: Doors, controls: Controls, notices: Notices
    ) -> None:
        self._opened, self._doors = opened, doors
        self._player, self._script = opened.player, opened.script
        self._controls, self._notices = controls, notices
        self._actions = (
            ("add_bookmark", "B", self._add_bookmark),
            ("next_bookmark", "N", self._next_bookmark),
            ("remove_bookmark", "Delete", self._remove_bookmark),
            ("tour", "T", self._tour),
            ("record", "R", self._record),
            ("replay", "P", self._replay),
        )
        for action, key, _ in self._actions:
            controls.bind(action, key)
        controls.bind("open_door", "E", "Pad X")
        self._bookmarks, self._file = self._open_bookmarks(opened)
        self._at_bookmark: str | None = None
        self._recording: Recording | None = None
        self._recorded: Recording | None = None
        self._before = self._script.clocks, doors.states  # as when the recording began
        self._door_frames: set[int] = set()  # of the recording, whose file holds only commands
        self._playback: Iterator[list[PlayStep]] | None = None
        self._dt = 0.0
        self.activity = Activity.PLAYING

    def steps(self, command: Command, dt: float) -> list[PlayStep]:
        """What to give `player.update` in this frame."""
        for action, _, act in self._actions:
            if self._controls.pressed(action):
                act()
        if self._playback:
            self._dt = dt
            taking_over = command.forward or command.right or command.jump
            if not taking_over and (played := next(self._playback, None)) is not None:
                return played
            self.stop()
        is_rolling = self._player.mode == "6dof" and command.roll  # by default, with the same key
        uses_door = self._controls.pressed("open_door") and not is_rolling
        if self._recording is not None:
            if uses_door:
                self._door_frames.add(len(self._recording))
            self._recording.add(command, dt)
        return [PlayStep(command, dt, uses_door)]

    @property
    def has_bookmarks(self) -> bool:
        return len(self._bookmarks) > 0

    def stop(self) -> None:
        """End whatever is playing or being recorded."""
        if self._recording is not None:
            self._recorded, self._recording = self._recording, None
            self._save_recording(self._recorded)
        self._playback, self.activity = None, Activity.PLAYING

    def _add_bookmark(self) -> None:
        name = next(f"View {n}" for n in count(1) if f"View {n}" not in self._bookmarks)
        self._bookmarks.add(name, self._player)
        self._at_bookmark = name
        self._save_bookmarks(f"Bookmarked {name}")

    def _next_bookmark(self) -> None:
        if not (names := list(self._bookmarks)):
            key = self._controls.describe("add_bookmark")
            self._notices.add(f"No bookmarks yet: {key} adds one", topic="bookmarks")
            return
        self.stop()
        place = names.index(self._at_bookmark) + 1 if self._at_bookmark in names else 0
        self._at_bookmark = names[place % len(names)]
        self._bookmarks.restore(self._at_bookmark, self._player)
        self._notices.add(self._at_bookmark, topic="bookmarks")

    def _remove_bookmark(self) -> None:
        if name := self._at_bookmark:
            self._bookmarks.remove(name)
            self._at_bookmark = None
            self._save_bookmarks(f"Removed {name}")

    def _tour(self) -> None:
        was_touring = self.activity is Activity.TOURING
        views = self._bookmarks if len(self._bookmarks) >= 2 else self._script.views
        self.stop()
        if len(views) < 2:
            key = self._controls.describe("add_bookmark")
            self._notices.add(f"A tour needs two bookmarks: {key} adds one", topic="bookmarks")
        elif not was_touring:
            self._playback, self.activity = self._touring(Tour(views, speed=6)), Activity.TOURING

    def _record(self) -> None:
        was_recording = self._recording is not None
        self.stop()
        if not was_recording:
            self._notices.withdraw("replay")
            self._recording, self.activity = Recording(self._player), Activity.RECORDING
            self._before, self._door_frames = (self._script.clocks, self._doors.states), set()

    def _replay(self) -> None:
        was_replaying = self.activity is Activity.REPLAYING
        self.stop()
        if self._recorded is None:
            key = self._controls.describe("record")
            self._notices.add(f"Nothing to replay: {key} records", topic="replay")
        elif not was_replaying:
            self._script.clocks, self._doors.states = self._before
            self._playback, self.activity = self._replaying(self._recorded), Activity.REPLAYING

    def _touring(self, tour: Tour) -> Iterator[list[PlayStep]]:
        seconds = 0.0
        while seconds - self._dt < tour.duration:
            eye, rotation = tour.view_at(seconds)
            rolled = abs(rotation[0, 1]) > 1e-6 or rotation[1, 1] < 0
            self._player.teleport(eye, rotation, "6dof" if rolled else "fly")
            yield [PlayStep(Command(), self._dt)]
            seconds += self._dt

    def _replaying(self, recording: Recording) -> Iterator[list[PlayStep]]:
        """The recorded frames, as many at a time as keep pace with the real ones."""
        due: list[PlayStep] = []
        owed = self._dt
        for frame, (command, dt) in enumerate(recording.replay(self._player)):
            while owed < dt / 2:
                yield due
                due, owed = [], owed + self._dt
            due.append(PlayStep(command, dt, frame in self._door_frames))
            owed -= dt
        yield due

    def _open_bookmarks(self, opened: OpenLevel) -> tuple[Bookmarks, bool]:
        """The bookmarks, and whether they have a file. A level made in code has none."""
        if name := opened.request.saved_as:
            try:
                return Bookmarks.for_level(name), True
            except SavedFileError as error:
                self._notices.warn(f"{error} New bookmarks will not be saved.")
        return Bookmarks(), False

    def _save_bookmarks(self, done: str) -> None:
        try:
            if self._file:
                self._bookmarks.save()
                self._opened.remember(for_bookmarks=True)
        except SavedFileError as error:
            self._notices.warn(str(error))
        done = done if self._file else f"{done}, until this level is closed"
        self._notices.add(done, topic="bookmarks")

    def _save_recording(self, recording: Recording) -> None:
        try:
            path = recording.save(unused_path(".json"))
        except (SavedFileError, OSError) as error:
            self._notices.warn(f"The recording was not saved: {error}")
        else:
            self._notices.add(f"Saved {path}")
            self._notices.add(f"{self._controls.describe('replay')} replays it.", topic="replay")
