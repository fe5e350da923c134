"""A resizable OpenGL window, and the frames of a game's loop."""

import os
import warnings
from collections.abc import Iterator
from typing import ClassVar, Self

import moderngl

from eyeline.display import monitor
from eyeline.display.errors import DisplayError
from eyeline.display.opening import close_window, open_window
from eyeline.display.pacing import FrameClock
from eyeline.display.pygame_import import pygame
from eyeline.display.readback import read_screen, save_picture
from eyeline.display.shortcuts import FullscreenKeys
from eyeline.maths import checks

_LARGEST_SIDE = 16384  # SDL's limit, in pixels
_MOST_SAMPLES = 64
# A driver may accept vsync and then not wait. A cap this far above the refresh rate catches
# that, and never holds back a vsync that works.
_VSYNC_HEADROOM = 1.25


class Window:
    """A window with an OpenGL 3.3 core context, or a DisplayError that says what to do.

    `size` is in pixels. Left unset it is 1280x720, times the screen's scaling on Windows, or less
    on a screen too small for that.
    `samples` is the multisampling to try first: left unset, 4 on a GPU and 0 on a software
    renderer. Where vsync is refused the frame rate is capped instead; `vsync=False` lifts both.
    F11 and Alt+Enter toggle fullscreen.

    It replaces a window that `pygame.display.set_mode` opened. A game that has started pygame keeps
    its timers, events, key repeat and icon, both when the window opens and when it closes.
    """

    _current: ClassVar["Window | None"] = None  # pygame has one window at a time

    def __init__(
        self,
        title: str = "Eyeline",
        size: tuple[int, int] | None = None,
        *,
        fullscreen: bool = False,
        vsync: bool = True,
        samples: int | None = None,
    ) -> None:
        if size is not None:
            sides = checks.screen_size(size)
            width, height = (round(checks.between(n, 1, _LARGEST_SIDE, "size")) for n in sides)
            size = width, height
        if samples is not None:
            samples = round(checks.between(samples, 0, _MOST_SAMPLES, "samples"))
        caption = _caption(title)
        if Window._current and pygame.display.get_surface() is not None:
            raise DisplayError("A Window is already open, and pygame has only one. Close it first.")

        self._opened = open_window(caption, size, vsync, samples)
        self._ctx, self._has_vsync = self._opened.ctx, self._opened.vsync
        Window._current = self
        self._title = title
        self._wants_vsync = vsync
        self._fullscreen = False
        self._fullscreen_keys = FullscreenKeys()
        self._closing = False
        self._users = 0  # `with` blocks and loops that still need the context
        self._fit_screen()
        self.fullscreen = fullscreen

    def __enter__(self) -> Self:
        self._users += 1
        return self

    def __exit__(self, *exception: object) -> None:
        self._destroy()

    @property
    def ctx(self) -> moderngl.Context:
        """The window's context. It and its objects outlive resizing and fullscreen."""
        return self._ctx

    @property
    def size(self) -> tuple[int, int]:
        """The width and height of the picture in pixels, each at least 1."""
        return self._size

    @property
    def title(self) -> str:
        """The text in the title bar."""
        return self._title

    @title.setter
    def title(self, text: str) -> None:
        self._check_open()
        pygame.display.set_caption(_caption(text))
        self._title = text

    @property
    def fullscreen(self) -> bool:
        """Whether the window covers its monitor, at the desktop's own resolution."""
        return self._fullscreen

    @fullscreen.setter
    def fullscreen(self, wanted: bool) -> None:
        self._check_open()
        if bool(wanted) == self._fullscreen:
            return
        try:
            pygame.display.toggle_fullscreen()
        except pygame.error as error:
            warnings.warn(f"Fullscreen could not be switched: {error}", stacklevel=2)
        else:
            self._fullscreen = bool(wanted)
            self._fit_screen()

    def frames(self) -> Iterator[tuple[float, list[pygame.event.Event]]]:
        """Yield (seconds since the last frame, all pygame events) until the window is closed.

        Each frame starts with the whole screen bound, and is shown when the loop comes round.
        """
        clock = FrameClock()
        self._users += 1
        try:
            while not self._closing:
                dt = clock.tick(self._frame_cap())
                events = pygame.event.get()
                for event in events:
                    if event.type == pygame.QUIT:
                        self._closing = True
                    elif self._fullscreen_keys.switches(event):
                        self.fullscreen = not self._fullscreen
                self._fit_screen()
                yield dt, events
                if not self._closing:
                    pygame.display.flip()
        finally:
            self._users -= 1
            if self._closing:
                self.close()

    def screenshot(self, path: str | os.PathLike[str]) -> None:
        """Save what has been drawn in this frame, in the format that the file's ending names."""
        from PIL import Image  # slow to import, and most runs never need it

        self._check_open()
        path = checks.file_path(path)
        if Image.registered_extensions().get(path.suffix.lower()) not in Image.SAVE:
            raise ValueError(f"path must end as a picture's does, such as .png, not {path.name!r}")
        save_picture(read_screen(self._ctx, self._size), self._size, path)

    def close(self) -> None:
        """End `frames()`. The context lasts until the loop and the `with` block are left."""
        self._closing = True
        if self._users == 0:
            self._destroy()

    def _destroy(self) -> None:
        self._closing = True
        if Window._current is self:
            Window._current = None
            close_window(self._opened)

    def _check_open(self) -> None:
        if Window._current is not self:
            raise DisplayError("This Window has been closed. Open a new one.")

    def _fit_screen(self) -> None:
        width, height = monitor.size_in_pixels()
        self._size = max(width, 1), max(height, 1)
        screen = self._ctx.screen
        # moderngl measures the screen once, and has no public way to correct it.
        vars(screen)["_size"] = self._size
        screen.use()
        screen.viewport = (0, 0, *self._size)

    def _frame_cap(self) -> float | None:
        if not self._wants_vsync:
            return None
        if self._has_vsync:
            return (monitor.refresh_rate() or 240) * _VSYNC_HEADROOM
        return monitor.refresh_rate() or 60


def _caption(title: str) -> str:
    """A title that SDL can take: a file's name may hold bytes that are not text."""
    if not isinstance(title, str):
        raise ValueError(f"title must be text, not {title!r}")
    return title.replace("\0", " ").encode(errors="replace").decode()
