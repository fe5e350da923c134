"""The whole engine in one call, and the loop that the program runs."""

from collections.abc import Callable

from eyeline.app.explorer import Explorer
from eyeline.app.loading import Loading
from eyeline.app.opening import OpenLevel
from eyeline.app.request import Request, Source
from eyeline.app.screens.menu import MenuLine, level_lines
from eyeline.app.screens.notices import Notices
from eyeline.app.screens.panels import Screen
from eyeline.app.screens.pause import PauseScreen
from eyeline.display.errors import DisplayError
from eyeline.display.pygame_import import pygame
from eyeline.display.window import Window
from eyeline.formats.errors import LevelError
from eyeline.input.controls import Controls
from eyeline.level.level import Level
from eyeline.maths.arrays import VectorLike
from eyeline.render.gl.device import Device
from eyeline.render.renderer import Renderer
from eyeline.saved.files import SavedFileError
from eyeline.saved.settings import Settings

# A file that is missing or plainly wrong is refused in this time, before a window flashes up.
_SECONDS_BEFORE_THE_WINDOW = 0.1
# With no window to be had, a bad file is still the first thing to hear about.
_SECONDS_FOR_A_BETTER_ERROR = 3
# While a level loads, each frame leaves it this long to itself.
_SECONDS_TO_LOAD_PER_FRAME = 0.05


def explore(
    level: Source = None,
    scale: float | None = None,
    up: str | None = None,
    *,
    eye: VectorLike | None = None,
    target: VectorLike | None = None,
    size: tuple[int, int] | None = None,
) -> None:
    """Open a window on a level file, a `Level`, or with None the demo world, until it is closed.

    This is the `eyeline` program. It raises `LevelError` or `DisplayError` if it cannot start.

    scale, up    the metres in one of a file's units, and "y" or "z". Left out, each is as it was
                 last chosen on the pause screen, or else guessed as `load_level(auto=True)` does
    eye, target  where to start flying, and what to look at, in metres. Nothing is then guessed
    size         the window's width and height in pixels
    """
    run(Request(level, scale, up, eye, target), size, lambda _: None)


def run(request: Request, size: tuple[int, int] | None, say: Callable[[str], None]) -> None:
    """`say` is given what belongs in a terminal as well as on the screen."""
    notices = Notices()
    with notices.showing_warnings():
        loading = Loading(request)
        try:
            loading.result(_SECONDS_BEFORE_THE_WINDOW)
            with Window(request.title, size) as window:
                if not loading.result(0):
                    Device(window.ctx).warm_up_mipmaps()
                _Program(window, notices, loading, say).run()
        except DisplayError:
            loading.result(_SECONDS_FOR_A_BETTER_ERROR if request.path else 0)
            raise
        finally:
            loading.cancel()


class _Program:
    """What outlives a level: the window, the controls, the pause screen and any load under way."""

    def __init__(
        self, window: Window, notices: Notices, loading: Loading, say: Callable[[str], None]
    ) -> None:
        self._window, self._notices, self._say = window, notices, say
        self._loading: Loading | None = loading
        self._explorer: Explorer | None = None
        self._controls = Controls(self._load_settings())
        self._pause = PauseScreen(self._controls, notices, self._level_lines)
        # An empty level's renderer draws the panels, so that they work before any level does.
        self._backdrop = Renderer(window.ctx, Level(), shadows=False, occlusion=False)
        self._screen = Screen(self._backdrop)

    def run(self) -> None:
        try:
            for dt, events in self._window.frames():
                self._screen.begin_frame(self._window.size)
                self._follow_loading(events)
                if self._explorer:
                    self._play(self._explorer, events, dt)
                else:
                    self._window.ctx.clear(0.09, 0.11, 0.14)
                    if any(e.type == pygame.KEYDOWN and e.key == pygame.K_ESCAPE for e in events):
                        self._window.close()
                if (loading := self._loading) and loading.is_slow(dt):
                    self._screen.show_progress(loading.doing, loading.fraction)
                self._notices.draw(self._screen, dt, low=self._controls.paused)
        finally:
            if self._loading:
                self._loading.cancel()
            self._pause.save()
            if self._explorer:
                self._explorer.close()
            self._backdrop.release()

    def _play(self, explorer: Explorer, events: list[pygame.event.Event], dt: float) -> None:
        command = self._controls.read(self._pause.handle(events), dt)
        self._controls.settings.apply(explorer.player)
        explorer.frame(command, dt)
        self._pause.draw(self._screen)
        explorer.draw_overlay(dt)  # after the menu, to keep clear of it
        if self._pause.wants_to_quit:
            self._window.close()

    def _level_lines(self) -> list[MenuLine]:
        coming = self._loading.request if self._loading else None
        if self._explorer is None or (coming and not coming.from_pause_screen):
            return []
        return level_lines(self._explorer.opened, coming, self._open)

    def _open(self, request: Request) -> None:
        if self._loading:
            self._loading.cancel()
        self._loading = Loading(request)

    def _follow_loading(self, events: list[pygame.event.Event]) -> None:
        if dropped := [event.file for event in events if event.type == pygame.DROPFILE]:
            self._open(Request(_likeliest_level(dropped)))
        if self._loading is None:
            return
        try:
            opened = self._loading.result(_SECONDS_TO_LOAD_PER_FRAME)
        except LevelError as error:
            if self._explorer is None:
                raise
            self._loading = None
            self._notices.warn(str(error))  # and the old level stays open
            return
        if opened:
            self._loading = None
            self._begin(opened)

    def _begin(self, opened: OpenLevel) -> None:
        if before := self._explorer:
            before.close()
            self._notices.withdraw()
        self._window.title = opened.request.title
        self._explorer = Explorer(opened, self._window, self._controls, self._screen, self._notices)
        if before:
            self._explorer.overlay.page = before.overlay.page
        if before and opened.request.from_pause_screen:
            self._notices.clear()  # what the file warns of has been seen already
            self._explorer.take_over_from(before)
            try:
                opened.remember(for_bookmarks=False)
            except SavedFileError as error:
                self._notices.warn(str(error))
        elif conversion := opened.conversion:
            self._say(f"{conversion} --scale and --up change that.")
            key = self._controls.describe("pause")
            self._notices.add(f"{conversion} {key} to change it.", topic="conversion")

    def _load_settings(self) -> Settings:
        try:
            return Settings.load()
        except SavedFileError as error:
            self._notices.warn(f"{error} The default settings apply for now.")
            return Settings()


def _likeliest_level(paths: list[str]) -> str:
    """A model is often dropped together with its .bin, .mtl and textures."""
    endings = (".glb", ".gltf", ".obj", ".ply", ".stl", ".fbx", ".dae", ".zip")
    return next((path for path in paths if path.lower().endswith(endings)), paths[0])
