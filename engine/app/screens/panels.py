"""Rows of text on dark panels, laid over the picture."""

import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from eyeline.display.pygame_import import pygame
from eyeline.render.renderer import Renderer

WHITE, GREY, AMBER = "#f4f1ea", "#b4bcc6", "#ffcf70"
_BACKGROUND, _SEE_THROUGH = (14, 18, 24), 200
# In pixels at 1280x720.
_FONT, _LINE, _PADDING, _GAP, _MARGIN = 21, 20, 10, 16, 12
_OVERSIZE = 3  # text is drawn larger and shrunk, since small sizes space their letters unevenly


class Text(NamedTuple):
    words: str
    colour: str = WHITE
    right_aligned: bool = False


# The cells of rows that have several line up in columns. A row of one spans them all.
Row: TypeAlias = Sequence[Text]


class Panel(NamedTuple):
    rows: Sequence[Row]
    scale: float
    surface: pygame.Surface
    cells: list[list[pygame.Rect]]


class Screen:
    """Draws panels at a size that suits the window, and repaints one only when it changes."""

    def __init__(self, renderer: Renderer) -> None:
        pygame.font.init()
        self.size = (1280, 720)
        self._renderer = renderer
        self._panels: dict[str, Panel] = {}
        self._fonts: dict[int, pygame.font.Font] = {}
        self._reserved = pygame.Rect(0, 0, 0, 0)

    def begin_frame(self, size: tuple[int, int]) -> None:
        self.size, self._reserved = size, pygame.Rect(0, 0, 0, 0)

    @property
    def rows_left_below(self) -> int:
        """How many rows a panel can have and still fit under the reserved area."""
        scale, top = self._scale, self._reserved.bottom
        room = self.size[1] - top - _MARGIN * scale - 2 * round(_PADDING * scale)
        return int(room // round(_LINE * scale))

    @property
    def is_cramped(self) -> bool:
        """Whether panels side by side would hide most of the picture."""
        return self.size[0] < 640 or self.size[1] < 360

    @property
    def _scale(self) -> float:
        """Text shrinks with the window until it is hard to read, and then only to fit at all."""
        width, height = self.size
        return max(min(width / 1280, height / 720), min(0.75, width / 520, height / 380), 0.2)

    def show(
        self,
        name: str,
        rows: Sequence[Row],
        anchor: tuple[float, float],
        zoom: float = 1,
        *,
        reserve: bool = False,
        in_front: bool = False,
    ) -> list[list[pygame.Rect]]:
        """Draw a panel at an anchor from (0, 0) to (1, 1). Returns where its cells landed.

        reserve   leaves out this frame's later panels, if they would overlap this one
        in_front  shows it regardless, and opaque, so that no other text comes through
        """
        if not rows:
            return []
        height = sum(_LINE if row else _LINE / 2 for row in rows) + 2 * (_PADDING + _MARGIN)
        panel, scale = (
            self._panels.get(name),
            max(min(self._scale * zoom, self.size[1] / height), 0.2),
        )
        if panel is None or (panel.rows, panel.scale) != (rows, scale):
            self._panels[name] = panel = self._paint(rows, scale, 255 if in_front else _SEE_THROUGH)
        margin = _MARGIN * self._scale
        left, top = (
            round(margin + (whole - 2 * margin - part) * share)
            for whole, part, share in zip(self.size, panel.surface.get_size(), anchor, strict=True)
        )
        area = panel.surface.get_rect(topleft=(left, top))
        if reserve:
            self._reserved = area
        elif area.colliderect(self._reserved) and not in_front:
            return []
        self._renderer.draw_hud(panel.surface, (left, top))
        return [[cell.move(left, top) for cell in row] for row in panel.cells]

    def show_progress(self, doing: str, fraction: float) -> None:
        scale = self._scale
        self.show(
            "progress", [[Text(f"{doing}: {fraction:.0%}")]], (0.5, 0.46), zoom=1.3, in_front=True
        )
        bar = pygame.Surface((round(420 * scale), round(8 * scale)), pygame.SRCALPHA)
        bar.fill((70, 78, 90))
        bar.fill(pygame.Color(AMBER), (0, 0, bar.get_width() * fraction, bar.get_height()))
        self._renderer.draw_hud(bar, ((self.size[0] - bar.get_width()) / 2, self.size[1] * 0.52))

    def wrapped(self, text: Text) -> list[Row]:
        letters = min(100, max(20, int(self.size[0] / self._scale / 8.5)))
        return [[Text(line, text.colour)] for line in textwrap.wrap(text.words, letters)] or [[]]

    def _paint(self, rows: Sequence[Row], scale: float, alpha: int) -> Panel:
        line, padding, gap, size = (round(n * scale) for n in (_LINE, _PADDING, _GAP, _FONT))
        if size not in self._fonts:
            self._fonts[size] = pygame.font.Font(None, size * _OVERSIZE)
        font = self._fonts[size]
        images = [[_lettering(font, text) for text in row] for row in rows]
        columns = [
            max(row[column].get_width() for row in images if len(row) > max(column, 1))
            for column in range(max((len(row) for row in images if len(row) > 1), default=0))
        ]
        spans = [row[0].get_width() for row in images if len(row) == 1]
        width = max([sum(columns) + gap * (len(columns) - 1), *spans])
        height = sum(line if row else line // 2 for row in rows)
        surface = pygame.Surface((width + 2 * padding, height + 2 * padding), pygame.SRCALPHA)
        pygame.draw.rect(
            surface, (*_BACKGROUND, alpha), surface.get_rect(), border_radius=padding * 2 // 3
        )

        cells: list[list[pygame.Rect]] = []
        top = padding
        for row, row_images in zip(rows, images, strict=True):
            cells.append([])
            left = padding
            for column, (text, image) in enumerate(zip(row, row_images, strict=True)):
                cell = pygame.Rect(left, top, columns[column] if len(row) > 1 else width, line)
                x = cell.right - image.get_width() if text.right_aligned else cell.left
                surface.blit(image, (x, cell.centery - font.get_height() // _OVERSIZE // 2))
                cells[-1].append(cell.inflate(gap, 0))
                left += cell.width + gap
            top += line if row else line // 2
        return Panel(rows, scale, surface, cells)


def _lettering(font: pygame.font.Font, text: Text) -> pygame.Surface:
    # A file's name may hold characters that pygame's font refuses.
    words = re.sub("[\0\ud800-\udfff\U00010000-\U0010ffff]", "?", text.words) or " "
    large = font.render(words, True, text.colour)
    return pygame.transform.smoothscale(large, [-(-side // _OVERSIZE) for side in large.get_size()])
