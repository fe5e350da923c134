"""Samples of time for Eyeline and a peer, and how they are printed."""

import os
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import numpy as np

# Options of the command line, kept in the environment so that every process sees them.
CPU_CLOCK, PROFILE = "EYELINE_BENCHMARK_CPU", "EYELINE_BENCHMARK_PROFILE"
clock = time.process_time if os.environ.get(CPU_CLOCK) else time.perf_counter


class UnavailableError(Exception):
    """This machine lacks something that a benchmark needs."""


@dataclass(frozen=True)
class Comparison:
    """The same work done by both sides in one run. Samples are in seconds, or else `in_bytes`."""

    name: str
    peer: str
    ours: Sequence[float]
    theirs: Sequence[float]
    target: str = ""
    in_bytes: bool = False

    def row(self, with_target: bool = False) -> str:
        """A row of the Markdown table that `header` starts."""
        cells = [
            self.name,
            self._summary(self.ours),
            self.peer,
            self._summary(self.theirs),
            f"{np.median(self.ours) / np.median(self.theirs):.2f}",
            f"{np.mean(self.ours) / np.mean(self.theirs):.2f}",
            *[self.target] * with_target,
        ]
        return f"| {' | '.join(cells)} |"

    def _summary(self, samples: Sequence[float]) -> str:
        median, worst = np.percentile(samples, (50, 99))
        scale, unit = (1e6, "µs") if median < 1e-3 else (1e3, "ms") if median < 1 else (1, "s")
        if self.in_bytes:
            scale, unit = 1e-6, "MB"
        digits = 0 if median * scale >= 100 else 1 if median * scale >= 10 else 2
        shown = (median, worst) if len(samples) > 1 else (median,)
        return f"{', '.join(f'{each * scale:.{digits}f}' for each in shown)} {unit}"


def header(with_target: bool = False) -> str:
    """The first two lines of the table."""
    titles = ["Work", "Eyeline: median, 99th", "Against", "Median, 99th", "Ratio of medians"]
    titles += ["Of means", *["Target"] * with_target]
    return f"| {' | '.join(titles)} |\n|{'---|' * len(titles)}"


def write_row(page: Path, comparison: Comparison) -> None:
    """Put a row in the page's table: over the one that compares the same, or else at the end."""
    titles = header() + "\n"
    before, rest = page.read_text(encoding="utf-8").split(titles)
    lines = rest.splitlines()
    old = list(takewhile(lambda line: line.startswith("|"), lines))
    rows = {tuple(row.split(" | ")[0:3:2]): row for row in [*old, comparison.row()]}
    table = "\n".join([*rows.values(), *lines[len(old) :]])
    page.write_text(f"{before}{titles}{table}\n", encoding="utf-8")


def timed(work: Callable[[], object]) -> float:
    """The seconds that one call takes."""
    start = clock()
    work()
    return clock() - start


def sample_file(name: str) -> Path:
    """A file in the folder of sample levels."""
    if not os.environ.get("EYELINE_SAMPLES"):
        raise UnavailableError("EYELINE_SAMPLES does not name a folder of sample files")
    return Path(os.environ["EYELINE_SAMPLES"]) / name
