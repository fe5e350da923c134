"""Samples of time for Eyeline and a peer, and how they are printed."""

import os
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np


class UnavailableError(Exception):
    """This machine lacks something that a benchmark needs."""


@dataclass(frozen=True)
class Comparison:
    """The same work done by both sides in one run. Samples are in seconds."""

    name: str
    peer: str
    ours: Sequence[float]
    theirs: Sequence[float]
    target: str

    def row(self) -> str:
        """A row of the Markdown table that `HEADER` starts."""
        cells = [
            self.name,
            _summary(self.ours),
            self.peer,
            _summary(self.theirs),
            f"{np.median(self.ours) / np.median(self.theirs):.2f}",
            f"{np.mean(self.ours) / np.mean(self.theirs):.2f}",
            self.target,
        ]
        return f"| {' | '.join(cells)} |"


HEADER = (
    "| Work | Eyeline: median, 99th | Against | Median, 99th | Ratio of medians | Of means |"
    " Target |\n|---|---|---|---|---|---|---|"
)


def timed(work: Callable[[], object]) -> float:
    """The seconds that one call takes."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def sample_file(name: str) -> Path:
    """A file in the folder of sample levels."""
    if not os.environ.get("EYELINE_SAMPLES"):
        raise UnavailableError("EYELINE_SAMPLES does not name a folder of sample files")
    return Path(os.environ["EYELINE_SAMPLES"]) / name


def _summary(samples: Sequence[float]) -> str:
    median, worst = np.percentile(samples, (50, 99))
    scale, unit = (1e6, "µs") if median < 1e-3 else (1e3, "ms") if median < 1 else (1, "s")
    digits = 0 if median * scale >= 100 else 1 if median * scale >= 10 else 2
    return f"{median * scale:.{digits}f}, {worst * scale:.{digits}f} {unit}"
