"""Running Python on this checkout's Eyeline, or on release 0.1.0 from its git history."""

import compileall
import functools
import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from benchmarks.timing import UnavailableError

COMMIT, NAME = "a0c6ef3", "release 0.1.0"
CHECKOUT = Path(__file__).parents[2]
_PACKAGES = {"engine": "eyeline", "shaders": "eyeline/shaders", "demos": "eyeline/demos"}
# An editable install brings a finder of its own, which must not come before the path.
_USE_FOLDER = """
import importlib.util, sys
sys.path.insert(0, {0!r})
sys.meta_path.sort(key=lambda finder: not finder.__module__.startswith("_frozen_importlib"))
assert importlib.util.find_spec("eyeline").origin.startswith({0!r}), "the release was not found"
"""


def python(source: str, *, released: bool = False) -> list[str]:
    """The command that runs some source, where `import eyeline` finds the chosen version."""
    start = _USE_FOLDER.format(_unpacked().name) if released else ""
    return [sys.executable, "-c", start + source]


@functools.cache
def _unpacked() -> tempfile.TemporaryDirectory[str]:
    """The release, laid out as pip would. The folder goes when this process ends."""
    folder = tempfile.TemporaryDirectory(prefix="eyeline-release-")
    for source, package in _PACKAGES.items():
        command = ["git", "archive", "--format=zip", f"{COMMIT}:{source}"]
        try:
            done = subprocess.run(command, cwd=CHECKOUT, capture_output=True, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise UnavailableError(f"{NAME} needs git, and a clone with commit {COMMIT}") from error
        zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(Path(folder.name) / package)
    compileall.compile_dir(folder.name, quiet=1)
    return folder
