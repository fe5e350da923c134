"""From starting Python to the first frame of the demo world."""

import compileall
import os
import subprocess
import tempfile
import time

import eyeline.demos
from benchmarks.running import release
from benchmarks.timing import Comparison

_RUNS = 5
_BARE = """
import pygame, moderngl
pygame.display.init()
for name, value in (("MAJOR_VERSION", 3), ("MINOR_VERSION", 3), ("PROFILE_MASK", 1)):
    pygame.display.gl_set_attribute(getattr(pygame, "GL_CONTEXT_" + name), value)
pygame.display.set_mode((1280, 720), pygame.OPENGL | pygame.DOUBLEBUF)
moderngl.create_context().clear()
pygame.display.flip()
print("shown", flush=True)
"""
# Frames of the loading screen do not count: only one in which the world was drawn.
_DEMO = """
import os, pygame
from eyeline import Renderer
from eyeline.app.cli import main
def show(flip=pygame.display.flip):
    flip()
    print("shown", flush=True)
    os._exit(0)
def draw(*arguments, real=Renderer.draw, **options):
    real(*arguments, **options)
    pygame.display.flip = show
Renderer.draw = draw
main([])
"""


def run() -> list[Comparison]:
    """The first run of each is left out: it fills the caches of the disk and the shaders."""
    for package in (eyeline, eyeline.demos):  # as pip does, and as is done for the release
        compileall.compile_dir(package.__path__[0], quiet=1)
    commands = release.python(_DEMO), release.python(_DEMO, released=True), release.python(_BARE)
    with tempfile.TemporaryDirectory() as no_settings:
        environment = dict(os.environ, EYELINE_CONFIG_DIR=no_settings)
        runs = [[_until_shown(each, environment) for each in commands] for _ in range(_RUNS + 1)]
    ours, old, bare = zip(*runs[1:], strict=True)
    name = "Start to the demo's first frame"
    return [
        Comparison(name, release.NAME, ours, old, "1"),
        Comparison(name, "a bare window", ours, bare, "6"),
    ]


def _until_shown(command: list[str], environment: dict[str, str]) -> float:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        if process.stdout is None or b"shown" not in map(bytes.strip, process.stdout):
            raise RuntimeError("the program ended before it showed a frame")
        return time.perf_counter() - start
