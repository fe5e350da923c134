"""The pause screen, which changes and saves the settings."""

from typing import NamedTuple

from eyeline.app.notices import Notices
from eyeline.app.panels import AMBER, GREY, WHITE, Row, Screen, Text
from eyeline.display.pygame_import import pygame
from eyeline.input.controls import Controls
from eyeline.saved.files import SavedFileError
from eyeline.saved.options import OPTIONS


class _Item(NamedTuple):
    name: str  # of a setting, or "resume" or "quit"
    label: str
    spec: str = ""  # how a number is shown; fixed places keep the arrows still


_ITEMS = (
    _Item("resume", "Resume"),
    _Item("sensitivity", "Mouse, degrees a count", ".4f"),
    _Item("fov", "Vertical field of view", ".0f"),
    _Item("invert_y", "Invert Y"),
    _Item("toggle_crouch", "Toggle crouch"),
    _Item("head_bob", "Head bob"),
    _Item("reduced_motion", "Reduced motion"),
    _Item("drag_to_look", "Drag to look"),
    _Item("quit", "Quit"),
)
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

    def __init__(self, controls: Controls, notices: Notices) -> None:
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
        rows += [self._row(item, place == self._selected) for place, item in enumerate(_ITEMS)]
        rows += [[], [Text("Arrows or mouse change. Click outside to play.", GREY)]]
        cells = screen.show("pause", rows, (0.5, 0.5), zoom=1.3)
        self._area = cells[0][0].union(cells[-1][0]).inflate(12, 24)
        self._cells = cells[_HEADING_ROWS : _HEADING_ROWS + len(_ITEMS)]

    def save(self) -> None:
        if self._unsaved:
            self._unsaved = False
            try:
                self._notices.add(f"Settings saved in {self._controls.settings.save()}")
            except SavedFileError as error:
                self._notices.warn(str(error))

    def _row(self, item: _Item, selected: bool) -> Row:
        label = Text(item.label, AMBER if selected else WHITE)
        if item.name not in OPTIONS:
            return [label]
        value = getattr(self._controls.settings, item.name)
        words = format(value, item.spec) if item.spec else "on" if value else "off"
        return [label, Text(" < ", GREY), Text(words, label.colour, True), Text(" > ", GREY)]

    def _takes(self, event: pygame.event.Event) -> bool:
        intent = None
        if event.type == pygame.KEYDOWN and not event.mod & pygame.KMOD_ALT:
            intent = _KEYS.get(event.key)
        elif event.type == pygame.CONTROLLERBUTTONDOWN:
            intent = _PAD_BUTTONS.get(event.button)
        elif event.type == pygame.MOUSEMOTION:
            # Freeing the mouse reports a move of its own, which should select nothing.
            if self._pointer not in (None, event.pos):
                self._point_at(event.pos)
            self._pointer = event.pos
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            column = self._point_at(event.pos)
            if column is None:
                return self._area.collidepoint(event.pos)  # a near miss should not resume
            intent = "less" if column == _LESS_COLUMN else "choose"
        if intent:
            self._act(intent)
        return intent is not None

    def _point_at(self, position: tuple[int, int]) -> int | None:
        """Select the item under the pointer, and return the column that it is in."""
        for place, row in enumerate(self._cells):
            for column, cell in enumerate(row):
                if cell.collidepoint(position):
                    self._selected = place
                    return column
        return None

    def _act(self, intent: str) -> None:
        name = _ITEMS[self._selected].name
        if intent in ("up", "down"):
            self._selected = (self._selected + (1 if intent == "down" else -1)) % len(_ITEMS)
        elif name in OPTIONS:
            self._change(name, -1 if intent == "less" else 1)
        elif intent == "choose" and name == "quit":
            self.wants_to_quit = True
        elif intent == "choose":
            self._controls.paused = False

    def _change(self, name: str, step: int) -> None:
        settings, limits = self._controls.settings, OPTIONS[name].limits
        value = getattr(settings, name)
        if limits is None:
            value = not value
        else:
            value = value + 5 * step if name == "fov" else float(f"{value * 1.1**step:.3g}")
            value = min(max(value, limits[0]), limits[1])
        setattr(settings, name, value)
        self._unsaved = True
