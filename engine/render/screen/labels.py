"""Ready-made surfaces for the HUD: a line of text, and a crosshair. Both have a dark edge."""

from functools import lru_cache

import numpy as np
import pygame

from eyeline.level.colour import Rgba, linear_to_srgb

_EDGE = (0, 0, 0, 170)
_LONGEST_LINE, _MOST_LINES = 400, 100  # more would not fit on a screen, or in a texture


@lru_cache(maxsize=64)
def text_surface(text: str, size: int, colour: Rgba) -> pygame.Surface:
    pygame.font.init()
    font = pygame.font.Font(None, size)
    lines = [
        "".join(each if each.isprintable() else " " for each in line[:_LONGEST_LINE])
        for line in text.splitlines()[:_MOST_LINES]
    ]
    width = max((font.size(line)[0] for line in lines), default=0)
    surface = pygame.Surface(
        (min(width, 8000) + 2, min(font.get_linesize() * len(lines), 8000) + 2), pygame.SRCALPHA
    )
    for number, line in enumerate(lines):
        if font.size(line)[0]:
            top, edge = number * font.get_linesize(), font.render(line, True, _EDGE[:3])
            edge.set_alpha(_EDGE[3])
            surface.blits(
                [(edge, (x, top + y)) for x, y in ((0, 1), (2, 1), (1, 0), (1, 2), (2, 2))]
            )
            surface.blit(font.render(line, True, _bytes(colour)), (1, top + 1))
    surface.set_alpha(round(255 * colour[3]))
    return surface


@lru_cache(maxsize=8)
def crosshair_surface(size: int, colour: Rgba) -> pygame.Surface:
    half = size // 2 + 1
    surface, gap = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA), half // 3
    arms = [pygame.Rect(start, half - 1, half - gap - 1, 2) for start in (1, half + gap)]
    arms += [pygame.Rect(arm.y, arm.x, arm.h, arm.w) for arm in arms]
    for arm in arms:
        surface.fill(_EDGE, arm.inflate(2, 2))
    for arm in arms:
        surface.fill(_bytes(colour), arm)
    surface.set_alpha(round(255 * colour[3]))
    return surface


def _bytes(colour: Rgba) -> list[int]:
    return [round(255 * each) for each in linear_to_srgb(np.array(colour[:3])).tolist()]
