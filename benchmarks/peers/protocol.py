"""A peer reads (eye, target) poses as JSON on standard input, and prints its frame times."""

import json
import sys
import time
from collections.abc import Callable

LAPS = 3  # after one to warm up


def time_laps(show: Callable[[list[float], list[float]], None]) -> None:
    poses, seconds = json.load(sys.stdin), []
    for eye, target in poses * (LAPS + 1):
        start = time.perf_counter()
        show(eye, target)
        seconds.append(time.perf_counter() - start)
    print(json.dumps(seconds[len(poses) :]))
