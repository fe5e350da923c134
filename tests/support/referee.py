"""The random player and its brute-force referee, which live with the benchmarks."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2]))

from benchmarks import soak
from benchmarks.referee import Referee, segment_distances

__all__ = ["Referee", "segment_distances", "soak"]
