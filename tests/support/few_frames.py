"""Run a program for a few frames, with a steady clock and seeded dice, and keep its last picture.

python tests/support/few_frames.py OUT.png PROGRAM.py [ARGUMENT...]
"""

import random
import runpy
import sys
import threading
from types import SimpleNamespace

import moderngl
import pygame

from eyeline.display.pacing import FrameClock

FRAMES = 6


def grab():
    surface = pygame.display.get_surface()
    if not surface.get_flags() & pygame.OPENGL:
        return surface
    size = pygame.display.get_window_size()
    pixels = moderngl.get_context().screen.read(viewport=(0, 0, *size))
    return pygame.transform.flip(pygame.image.frombytes(pixels, size, "RGB"), False, True)


def flip():
    if threading.active_count() == 1:  # frames of a loading screen do not count
        shown.append(None)
    if len(shown) == FRAMES:
        pygame.image.save(grab(), picture)
        pygame.event.post(pygame.event.Event(pygame.QUIT))
    real_flip()


if __name__ == "__main__":
    shown = []
    random.seed(0)
    FrameClock.tick = lambda *_: 1 / 60
    pygame.time.Clock = lambda: SimpleNamespace(tick=lambda *_: 1000 / 60, get_fps=lambda: 60.0)
    real_flip, pygame.display.flip = pygame.display.flip, flip
    _, picture, *sys.argv = sys.argv
    del sys.path[0]
    runpy.run_path(sys.argv[0], run_name="__main__")
