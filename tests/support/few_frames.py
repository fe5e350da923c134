"""Run a program for a few frames and keep its last picture.

python tests/support/few_frames.py OUT.png PROGRAM.py [ARGUMENT...]
"""

import runpy
import sys
import threading

import moderngl
import pygame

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
    real_flip, pygame.display.flip = pygame.display.flip, flip
    _, picture, *sys.argv = sys.argv
    del sys.path[0]
    runpy.run_path(sys.argv[0], run_name="__main__")
