"""The process that draws one side of a comparison, as `sides.py` asks on standard input.

Each request is a line of JSON, [first frame, last frame + 1], and is answered with their times
and the most memory that the process has held.
"""

import cProfile
import importlib
import json
import os
import pstats
import sys
from collections.abc import Callable
from contextlib import nullcontext
from typing import TypeAlias

from benchmarks.timing import PROFILE, clock

Frame: TypeAlias = Callable[[int], object]  # shows the frame of that number
ANSWER = "answer: "  # peers print things of their own


def serve(scene: str, arguments: str) -> None:
    """`scene` is "module:function". It takes the JSON list `arguments`, and returns a `Frame`."""
    module, function = scene.split(":")
    frame = getattr(importlib.import_module(f"benchmarks.{module}"), function)(
        *json.loads(arguments)
    )
    profile = cProfile.Profile() if os.environ.get(PROFILE) else None
    for request, line in enumerate(sys.stdin):
        seconds = []
        with profile if profile and request else nullcontext():  # the first warms up
            for number in range(*json.loads(line)):
                start = clock()
                frame(number)
                seconds.append(clock() - start)
        print(f"\n{ANSWER}{json.dumps([seconds, _peak_bytes()])}", flush=True)
    if profile:
        print(f"Profile of {scene} {arguments[:60]}", file=sys.stderr)
        pstats.Stats(profile, stream=sys.stderr).sort_stats("tottime").print_stats(35)


def _peak_bytes() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
