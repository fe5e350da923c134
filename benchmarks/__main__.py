"""Run the benchmarks and print the table of docs/performance.md: python -m benchmarks [NAME...]"""

import argparse
import importlib
import os
import platform
import shutil
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.running.sides import SCREEN
from benchmarks.timing import CPU_CLOCK, PROFILE, UnavailableError, header, write_row

MANUAL = Path(__file__).parents[1] / "docs/performance.md"

# Each is a module and its function, which gives the comparisons.
BENCHMARKS = {
    "village": "frames:village_cpu",
    "lamps": "frames:lamps",
    "demo_cpu": "frames:demo_cpu",
    "demo": "frames:demo",
    "demo_tour": "frames:demo_tour",
    "air": "frames:air",
    "street": "frames:street",
    "raylib": "frames:raylib",
    "big_city": "frames:big_city",
    "shadows": "frames:shadows",
    "traffic": "frames:traffic",
    "occlusion": "frames:occlusion",
    "zdm2": "frames:zdm2",
    "games": "frames:games",
    "terrain": "changes:terrain",
    "sprite": "changes:sprite",
    "first_changes": "changes:first_changes",
    "flat_level": "changes:flat_level",
    "models": "changes:models",
    "camera": "camera:run",
    "walking": "walking:run",
    "crowd": "walking:crowd",
    "big_crowd": "walking:big_crowd",
    "dense": "walking:dense",
    "loading": "loading:run",
    "auto": "loading:auto",
    "starting": "starting:run",
}


def main() -> int:
    options = _options()
    command = [sys.executable, "-m", "benchmarks", *sys.argv[1:]]
    if sys.platform == "linux" and not os.environ.get("DISPLAY") and shutil.which("xvfb-run"):
        screen = "--server-args=-screen 0 {}x{}x24".format(*SCREEN)
        return subprocess.call(["xvfb-run", "--auto-servernum", screen, *command])
    if options.cpu and not os.environ.get(CPU_CLOCK):  # the clock is chosen on import
        return subprocess.call(command, env={**os.environ, CPU_CLOCK: "1"})
    if options.profile:
        os.environ[PROFILE] = "1"

    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores\n")
    print(header(options.targets), flush=True)
    status = 0
    for name in options.names or BENCHMARKS:
        start = time.perf_counter()
        module, function = BENCHMARKS[name].split(":")
        try:
            for comparison in getattr(importlib.import_module(f"benchmarks.{module}"), function)():
                print(comparison.row(options.targets), flush=True)
                if options.write:
                    write_row(MANUAL, comparison)
        except ModuleNotFoundError as error:
            print(f'{name}: {error}. Install the peers: pip install ".[bench]"', file=sys.stderr)
            status = 1
        except UnavailableError as error:
            print(f"{name} is incomplete: {error}", file=sys.stderr)
            status = 1
        print(f"{name} took {time.perf_counter() - start:.0f} s", file=sys.stderr)
    return status


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    names = ", ".join(BENCHMARKS)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {names}")
    for flag, text in {
        "--targets": "add a column for the most that each ratio should be",
        "--write": "put each row in the manual's table, in place of its earlier figures",
        "--cpu": "count the CPU time of all threads, which is steadier on a busy machine",
        "--profile": "print where Python spends Eyeline's frames; this spoils the figures",
    }.items():
        parser.add_argument(flag, action="store_true", help=text)
    options = parser.parse_args()
    if unknown := set(options.names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {unknown.pop()!r}; choose from {names}")
    if options.write and (options.cpu or options.profile):
        parser.error("the manual holds wall-clock times, so --write cannot go with those options")
    return options


if __name__ == "__main__":
    sys.exit(main())
