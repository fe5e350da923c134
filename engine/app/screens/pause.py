"""The pause screen, which changes and saves the settings."""

from collections.abc import Callable

from eyeline.app.screens.menu import MenuLine, setting_lines
from eyeline.app.screens.notices import Notices
from eyeline.app.screens.panels import AMBER, GREY, WHITE, Row, Screen, Text
from eyeline.display.monitor import to_pixels
from eyeline.display.pygame_import import pygame
from eyeline.input.controls import Controls
from eyeline.saved.files import SavedFileError

_HEADING_ROWS = 2
_LESS_COLUMN = 1
_KEYS = {
    pygame.K_UP: "up",
    pygame.K_DOWN: "down",
    pygame.K_LEFT: "less",
    pygame.K_RIGHT: "more",
    pygame.K_RETURN: "choose",
    pygame.K_KP_ENTER: "choose",
}
_PAD_BUTTONS = {
    pygame.CONTROLLER_BUTTON_DPAD_UP: "up",
    pygame.CONTROLLER_BUTTON_DPAD_DOWN: "down",
    pygame.CONTROLLER_BUTTON_DPAD_LEFT: "less",
    pygame.CONTROLLER_BUTTON_DPAD_RIGHT: "more",
    pygame.CONTROLLER_BUTTON_A: "choose",
}


class PauseScreen:
    """Works by mouse, arrow keys or pad. Changes apply at once, and are saved on leaving."""

    def __init__(
        self, controls: Controls, notices: Notices, level_lines: Callable[[], list[MenuLine]]
    ) -> None:
        self._level_lines = level_lines
        self._controls, self._notices = controls, notices
        self._selected = 0
        self._cells: list[list[pygame.Rect]] = []
        self._pointer: tuple[int, int] | None = None
        self._area = pygame.Rect(0, 0, 0, 0)
        self._unsaved = False
        self.wants_to_quit = False

    def handle(self, events: list[pygame.event.Event]) -> list[pygame.event.Event]:
        """Act on the events that are meant for this screen, and return the others."""
        return [event for event in events if not (self._controls.paused and self._takes(event))]

    def draw(self, screen: Screen) -> None:
        if not self._controls.paused:
            self._selected, self._pointer = 0, None
            self.save()
            return
        rows: list[Row] = [[Text("Paused", AMBER)], []]
        lines = self._lines()
        rows += [self._row(line, place == self._selected) for place, line in enumerate(lines)]
        rows += [[], [Text("Arrows or mouse change. Click outside to play.", GREY)]]
        cells = screen.show("pause", rows, (0.5, 0.5), zoom=1.2, reserve=True)
        self._area = cells[0][0].union(cells[-1][0]).inflate(12, 24)
        self._cells = cells[_HEADING_ROWS : _HEADING_ROWS + len(lines)]

    def save(self) -> None:
        if self._unsaved:
            self._unsaved = False
            try:
                self._notices.add(f"Settings saved in {self._controls.settings.save()}")
            except SavedFileError as error:
                self._notices.warn(str(error))

    def _lines(self) -> list[MenuLine]:
        return [
            MenuLine("Resume", self._resume),
            *setting_lines(self._controls.settings, self._note_change),
            *self._level_lines(),
            MenuLine("Quit", self._quit),
        ]

    def _row(self, line: MenuLine, selected: bool) -> Row:
        label = Text(line.label, AMBER if selected else WHITE)
        if line.value is None:
            return [label]
        return [label, Text(" < ", GREY), Text(line.value, label.colour, True), Text(" > ", GREY)]

    def _takes(self, event: pygame.event.Event) -> bool:
        intent = None
        if event.type == pygame.KEYDOWN and not event.mod & pygame.KMOD_ALT:
            intent = _KEYS.get(event.key)
        elif event.type == pygame.CONTROLLERBUTTONDOWN:
            intent = _PAD_BUTTONS.get(event.button)
        elif event.type == pygame.MOUSEMOTION:
            # Freeing the mouse reports a move of its own, which should select nothing.
            if self._pointer not in (None, event.pos):
                self._point_at(to_pixels(event.pos))
            self._pointer = event.pos
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            position = to_pixels(event.pos)
            column = self._point_at(position)
            if column is None:
                return self._area.collidepoint(position)  # a near miss should not resume
            intent = "less" if column == _LESS_COLUMN else "choose"
        if intent:
            self._act(intent)
        return intent is not None

    def _point_at(self, position: tuple[int, int]) -> int | None:
        """Select the line at this pixel, and return the column that it is in."""
        for place, row in enumerate(self._cells):
            for column, cell in enumerate(row):
                if cell.collidepoint(position):
                    self._selected = place
                    return column
        return None

    def _act(self, intent: str) -> None:
        lines = self._lines()
        line = lines[self._selected % len(lines)]
        if intent in ("up", "down"):
            self._selected = (self._selected + (1 if intent == "down" else -1)) % len(lines)
        elif intent == "choose" or line.value is not None:
            line.act(-1 if intent == "less" else 1)

    def _resume(self, _: int) -> None:
        self._controls.paused = False

    def _quit(self, _: int) -> None:
        self.wants_to_quit = True

    def _note_change(self) -> None:
        self._unsaved = True
