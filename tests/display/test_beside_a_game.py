"""A Window opens and closes in a game that already uses pygame, and the game loses nothing."""

import pytest

from support.puppet import Puppet

GAME = """
import eyeline, pygame
from eyeline.display.sdl import library

pygame.display.init()
TICK, NOTE = pygame.event.custom_type(), pygame.event.custom_type()
pygame.time.set_timer(TICK, 5)
pygame.key.set_repeat(200, 30)
pygame.event.set_blocked(pygame.JOYBALLMOTION)
pygame.display.gl_set_attribute(pygame.GL_STENCIL_SIZE, 8)
icon = pygame.Surface((7, 5))
pygame.display.set_icon(icon)
seen = []

def state():
    import sys
    seen[:] = [event.type for event in pygame.event.get()]
    until(lambda: pygame.event.peek(TICK), lambda: pygame.time.wait(1))
    return dict(
        repeat=pygame.key.get_repeat(),
        blocked=pygame.event.get_blocked(pygame.JOYBALLMOTION),
        new_type=pygame.event.custom_type() > NOTE,
        queued=NOTE in seen,
        icon=sys.getrefcount(icon) > 2,  # pygame holds it for as long as it will use it
    )

def note():
    pygame.event.post(pygame.event.Event(NOTE))
"""
WHOLE = {"repeat": (200, 30), "blocked": True, "new_type": True, "queued": True, "icon": True}
A_GPU = {"force_gl_renderer": "A graphics card"}
SAMPLES = "pygame.display.gl_get_attribute(pygame.GL_MULTISAMPLESAMPLES)"


@pytest.mark.parametrize(
    ("first", "samples"),
    [
        ("", None),
        ("", 64),
        ("pygame.display.set_mode((90, 60))", None),
        ("pygame.display.set_mode((90, 60), pygame.SCALED)", 4),
        ("pygame.display.set_mode((90, 60), pygame.OPENGL)", 4),
    ],
    ids=["no window", "samples refused", "a menu", "a scaled menu", "its own OpenGL"],
)
def test_the_game_keeps_its_pygame(display, first, samples):
    with Puppet(display, **A_GPU) as game:
        game(f"{GAME}\n{first}\nmenu = pygame.display.get_surface(); note()")
        for _ in range(2):
            game(f"window = eyeline.Window(size=(64, 48), samples={samples})")
            assert game("state()") == WHOLE
            assert game("pygame.WINDOWFOCUSLOST in seen") is False
            assert game(f"window.size, {SAMPLES}") == ((64, 48), 4)
            assert game("pygame.display.gl_get_attribute(pygame.GL_STENCIL_SIZE)") == 8
            assert game("window.ctx.info['GL_CONTEXT_PROFILE_MASK']") == 1

            game("eyeline.Controls().read([], 0); note(); window.close()")
            assert game("state()") == WHOLE
            assert game("pygame.display.get_surface(), pygame.mouse.get_visible()") == (None, True)
            assert game("library().SDL_IsTextInputActive(), library().SDL_GetWindowFromID(1)") == (
                1,
                None,
            )
            game("note(); menu is None or menu.fill('red') and None")  # stale, but harmless

        game(
            "screen = pygame.display.set_mode((50, 40)); screen.fill('red'); pygame.display.flip()"
        )
        assert game("tuple(screen.get_at((49, 39)))[:3]") == (255, 0, 0)
        assert game("pygame.display.gl_get_attribute(pygame.GL_CONTEXT_PROFILE_MASK)") == 0


def test_a_window_that_cannot_open_leaves_the_games_own(display):
    with Puppet(display, MESA_GL_VERSION_OVERRIDE="2.1") as game:
        game(f"{GAME}\nscreen = pygame.display.set_mode((90, 60)); screen.fill('red'); note()")
        game("""
            try:
                eyeline.Window()
            except eyeline.DisplayError:
                pygame.display.flip()
                kept = pygame.display.get_surface() is screen, tuple(screen.get_at((89, 59)))[:3]
        """)
        assert game("kept, state()") == ((True, (255, 0, 0)), WHOLE)


def test_windows_is_asked_for_real_pixels(display):
    """This machine is not Windows, so its DLL is mocked, and so is a screen scaled to 125%."""
    with Puppet(display) as game:
        game("""
            import ctypes, eyeline, pygame
            from unittest import mock
            from eyeline.display import monitor, sdl

            with eyeline.Window() as window:
                library, usual = sdl.library(), window.size
                library.SDL_GetHint.restype = ctypes.c_char_p
                hint = library.SDL_GetHint(b"SDL_WINDOWS_DPI_AWARENESS")

            def dpi(screen, diagonal, across, down):
                across._obj.value = 120

            pygame.display.init()  # so it is too late for the hint
            monitor.sys, library.SDL_GetDisplayDPI = mock.Mock(platform="win32"), dpi
            ctypes.windll = mock.Mock()
            with eyeline.Window() as window:
                [context] = ctypes.windll.user32.SetProcessDpiAwarenessContext.call_args.args
        """)
        assert game("hint, ctypes.c_ssize_t(context.value).value") == (b"permonitorv2", -4)
        assert game("usual, window.size") == ((1280, 720), (1600, 900))
