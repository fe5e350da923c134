"""A Python in another process that a test drives line by line, beside a real X server.

SDL and OpenGL keep state for the whole process, so each real window gets a process of its own.
"""

import ast
import os
import shutil
import subprocess
import sys
import textwrap
from contextlib import contextmanager

import pytest

PATIENCE_SECONDS = 20

_SERVER = f"""
import ast, faulthandler, sys, time, traceback

def until(condition, step):
    deadline = time.monotonic() + {PATIENCE_SECONDS}
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        step()

replies, sys.stdout, names = sys.stdout, sys.stderr, dict(until=until)
for line in sys.stdin:
    faulthandler.dump_traceback_later({3 * PATIENCE_SECONDS}, exit=True)
    try:
        tree = ast.parse(ast.literal_eval(line))
        last = tree.body.pop().value if isinstance(tree.body[-1], ast.Expr) else None
        exec(compile(tree, "<test>", "exec"), names)
        reply = True, last and eval(compile(ast.Expression(last), "<test>", "eval"), names)
    except Exception:
        reply = False, traceback.format_exc()
    faulthandler.cancel_dump_traceback_later()
    print(ascii(reply), file=replies, flush=True)
"""


def environment(display, **extra):
    """This process's environment, with no way to a screen but `display`, which may be None."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "SDL_VIDEODRIVER")
    kept = {name: value for name, value in os.environ.items() if name not in screens}
    # With the checkout's build metadata on the path, classic pygame warns as it is imported.
    kept["PYTHONSAFEPATH"] = "1"
    return kept | ({"DISPLAY": display} if display else {}) | extra


def run_python(source, display=None, **extra):
    """Run a whole program, and return the finished process."""
    command = [sys.executable, "-c", textwrap.dedent(source)]
    return subprocess.run(
        command, env=environment(display, **extra), capture_output=True, text=True, timeout=60
    )


class Puppet:
    """`puppet("source")` runs it, and returns the last expression, which must be a literal."""

    def __init__(self, display, **extra):
        self._environment = environment(display, **extra)
        self._process = subprocess.Popen(
            [sys.executable, "-c", _SERVER],
            env=self._environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, kind, *details):
        self._process.communicate(timeout=PATIENCE_SECONDS)
        assert kind or self._process.returncode == 0, "it crashed on the way out"

    def __call__(self, source):
        print(ascii(textwrap.dedent(source)), file=self._process.stdin, flush=True)
        reply = self._process.stdout.readline()
        assert reply, f"it died with status {self._process.wait()}"
        worked, value = ast.literal_eval(reply)
        assert worked, value
        return value

    def tool(self, command):
        """Run an X client, such as xdotool, on the same screen."""
        return subprocess.check_output(
            command.split(), env=self._environment, text=True, timeout=PATIENCE_SECONDS
        )


def need(*programs):
    """Skip unless these are installed."""
    if missing := [name for name in programs if not shutil.which(name)]:
        pytest.skip(f"{', '.join(missing)} not installed")


@contextmanager
def window_manager(display):
    """Fullscreen and switching between windows are a window manager's work."""
    need("openbox")
    env = environment(display)
    manager = subprocess.Popen(
        ["openbox", "--sm-disable", "--startup", "echo ready"],
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    try:
        assert b"ready\n" in iter(manager.stdout.readline, b""), "openbox did not start"
        yield display
    finally:
        manager.terminate()
        manager.communicate()
