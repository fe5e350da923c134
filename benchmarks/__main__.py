"""Run the benchmarks and print one table: python -m benchmarks [NAME...]"""

import argparse
import importlib
import os
import platform
import shutil
import subprocess
import sys

from benchmarks.timing import HEADER, UnavailableError

NAMES = ("camera", "walking", "loading", "drawing", "starting")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"there is no benchmark {unknown.pop()!r}; choose from {', '.join(NAMES)}")
    if sys.platform == "linux" and not os.environ.get("DISPLAY") and shutil.which("xvfb-run"):
        xvfb = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x900x24"]
        return subprocess.call([*xvfb, sys.executable, "-m", "benchmarks", *names])

    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores\n")
    print(HEADER, flush=True)
    status = 0
    for name in names:
        try:
            for comparison in importlib.import_module(f"benchmarks.{name}").run():
                print(comparison.row(), flush=True)
        except ModuleNotFoundError as error:
            print(f'{name}: {error}. Install the peers: pip install ".[bench]"', file=sys.stderr)
            status = 1
        except UnavailableError as error:
            print(f"{name} is incomplete: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
