"""Timing the frames of several programs in turns, so that the machine's noise falls on all alike.

Each has a process and a window of its own, and only one works at a time.
"""

import json
import os
import subprocess
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import NamedTuple

from benchmarks.running import release
from benchmarks.running.worker import ANSWER
from benchmarks.timing import PROFILE, UnavailableError

SIZE = (1280, 720)
SCREEN = (2 * SIZE[0], 2 * SIZE[1])  # room for four windows: a covered one is cheaper to show
_TURNS_PER_LAP = 4


@dataclass(frozen=True)
class Side:
    """A function that returns a `worker.Frame`, as "module:function", and its arguments."""

    scene: str
    arguments: Sequence[object] = ()
    released: bool = False


class _Answer(NamedTuple):
    seconds: list[float]
    peak_bytes: int | None


def both_versions(scene: str, *arguments: object) -> tuple[Side, Side]:
    """The same scene on this checkout and on the release."""
    return Side(scene, arguments), Side(scene, arguments, released=True)


def frame_times(
    *sides: Side, frames: int, laps: int = 2, warm_up: int | None = None, null_driver: bool = False
) -> list[list[float]]:
    """The seconds of each side's frames, lap after lap, after one lap or `warm_up` frames.

    Mesa's null driver accepts every call and draws nothing, which leaves the CPU's share.
    """
    seconds: list[list[float]] = [[] for _ in sides]
    turn = -(-frames // _TURNS_PER_LAP)
    with ExitStack() as stack:
        workers = []
        for place, side in enumerate(sides):
            workers.append(stack.enter_context(_start(side, place, null_driver)))
            _ask(workers[-1], 0, frames if warm_up is None else warm_up)
        for first in [*range(0, frames, turn)] * laps:
            for worker, times in zip(workers, seconds, strict=True):
                times += _ask(worker, first, min(first + turn, frames)).seconds
    return seconds


def peak_memory(side: Side, *frames: int) -> list[float]:
    """The most bytes that a side's whole process has held, after each further run of frames."""
    with _start(side, 0, null_driver=False) as worker:  # the null driver itself grows
        peaks = [_ask(worker, 0, count).peak_bytes for count in frames]
    if None in peaks:
        raise UnavailableError("memory is not measured on Windows")
    return [float(peak or 0) for peak in peaks]


def window_position() -> tuple[int, int]:
    """Where a peer should put its window. SDL reads the same variable by itself."""
    x, y = map(int, os.environ.get("SDL_VIDEO_WINDOW_POS", "0,0").split(","))
    return x, y


def _start(side: Side, place: int, null_driver: bool) -> subprocess.Popen[str]:
    environment = dict(os.environ, PYGAME_HIDE_SUPPORT_PROMPT="1")
    environment["SDL_VIDEO_WINDOW_POS"] = f"{place % 2 * SIZE[0]},{place // 2 * SIZE[1]}"
    if null_driver:
        environment["GALLIUM_NOOP"] = "1"
    if side.released or side.scene.startswith("peers"):
        environment.pop(PROFILE, None)
    call = f"serve({side.scene!r}, {json.dumps(side.arguments)!r})"
    command = release.python(
        f"from benchmarks.running.worker import serve; {call}", released=side.released
    )
    pipe = subprocess.PIPE
    return subprocess.Popen(
        command, stdin=pipe, stdout=pipe, text=True, env=environment, cwd=release.CHECKOUT
    )


def _ask(worker: subprocess.Popen[str], first: int, end: int) -> _Answer:
    assert worker.stdin
    assert worker.stdout
    print(json.dumps([first, end]), file=worker.stdin, flush=True)
    for line in worker.stdout:
        if line.startswith(ANSWER):
            return _Answer(*json.loads(line.removeprefix(ANSWER)))
    raise UnavailableError("one side failed, with the error above")
