"""Running a decoder in a process of its own."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, NamedTuple

from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.native import child

_POLL = 0.1  # seconds between chances to cancel
_PATIENCE, _SLOWEST = 30.0, 500_000  # seconds, and a further second for this many bytes


class Answer(NamedTuple):
    outcome: str  # child.DONE, FAILED or MISSING
    value: Any  # what was decoded, or else the reason


def decode_apart(task: str, inputs: Sequence[Any], size: int, job: Job) -> list[Answer]:
    """An answer for each input, even if the decoder crashes or hangs. `size` is their bytes."""
    if getattr(sys, "frozen", False) or not sys.executable:  # a packaged game has no Python to run
        return [Answer(*child.attempt(task, given)) for given in inputs]
    answers: list[Answer] = []
    while len(answers) < len(inputs):
        try:
            with tempfile.TemporaryFile() as asked, tempfile.TemporaryFile() as said:
                pickle.dump((sys.path, task, inputs[len(answers) :]), asked)
                asked.seek(0)
                ended = _run(asked, said, _PATIENCE + size / _SLOWEST, job)
                said.seek(0)
                with suppress(EOFError, pickle.UnpicklingError):
                    while True:
                        answers.append(Answer(*pickle.load(said)))
        except OSError as error:
            raise LevelError(f"its decoder cannot be run: {error}") from None
        if len(answers) < len(inputs):
            answers.append(Answer(child.FAILED, f"the decoder {'crashed' if ended else 'hung'}"))
    return answers


def _run(asked: IO[bytes], said: IO[bytes], seconds: float, job: Job) -> bool:
    """Whether it ended in time."""
    with subprocess.Popen(
        [sys.executable, "-P", child.__file__],
        stdin=asked,
        stdout=said,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            for _ in range(int(seconds / _POLL)):
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL)
                    return True
                job.wait()
            return False
        finally:
            process.kill()
