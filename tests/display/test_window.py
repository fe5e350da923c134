"""Real windows on a virtual screen."""

import pytest
from PIL import Image

from support.puppet import Puppet, run_python, window_manager

SETUP = '''
import eyeline, moderngl, pygame

def draw(ctx):
    """Blue, with the top half red."""
    program = ctx.program(
        """#version 330 core
        void main() { gl_Position = vec4(gl_VertexID % 2 * 2 - 1, gl_VertexID / 2, 0, 1); }""",
        """#version 330 core
        out vec4 colour;
        void main() { colour = vec4(1, 0, 0, 1); }""",
    )
    ctx.clear(0, 0, 1)
    ctx.vertex_array(program, []).render(moderngl.TRIANGLE_STRIP, vertices=4)

def error_of(action):
    try:
        action()
    except Exception as error:
        return f"{type(error).__name__}: {error}"
'''
RED, BLUE = (255, 0, 0), (0, 0, 255)


@pytest.fixture(scope="module")
def process(display):
    with window_manager(display), Puppet(display) as process:
        process(SETUP)
        yield process


@pytest.fixture
def game(process):
    process("window = eyeline.Window('Café', (320, 240)); frames = window.frames()")
    process("until(pygame.key.get_focused, frames.__next__)")
    yield process
    process("frames.close(); window.close()")


def assert_filled(game, size, folder):
    game(f"until(lambda: window.size == {size}, frames.__next__); next(frames); draw(window.ctx)")
    assert game("window.ctx.fbo.viewport, window.ctx.screen.size") == ((0, 0, *size), size)
    game(f"window.screenshot({str(folder / 'shot.png')!r})")
    assert game("window.ctx.error") == "GL_NO_ERROR"
    with Image.open(folder / "shot.png") as image:
        width, height = image.size
        assert image.size == size
        assert image.crop((0, 0, width, height // 2)).getcolors()[0] == (width * height // 2, RED)
        assert image.getpixel((width - 1, height // 2)) == BLUE


def test_it_asks_for_a_core_context_and_starts_only_video(game):
    assert game("window.ctx.version_code") >= 330
    assert game("window.ctx.info['GL_CONTEXT_PROFILE_MASK']") == 1
    assert game("pygame.display.gl_get_attribute(pygame.GL_DEPTH_SIZE)") >= 24
    flags = "pygame.display.gl_get_attribute(pygame.GL_CONTEXT_FLAGS)"
    assert game(f"{flags} == pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG")
    assert game("pygame.get_init(), pygame.mixer.get_init()") == (False, None)


def test_the_picture_follows_a_resize(game, tmp_path):
    window = game("pygame.display.get_wm_info()['window']")
    for width, height in (700, 500), (200, 100):
        game.tool(f"xdotool windowsize {window} {width} {height}")
        assert_filled(game, (width, height), tmp_path)


@pytest.mark.parametrize("keys", ["F11", "alt+Return"])
def test_fullscreen_and_back_keeps_textures_and_does_not_pause(game, keys, tmp_path):
    game("texture = window.ctx.texture((1, 1), 4, b'abcd'); controls = eyeline.Controls()")
    for fullscreen, size in (True, (1600, 900)), (False, (320, 240)):
        game.tool(f"xdotool key {keys}")
        game(f"until(lambda: window.size == {size}, lambda: controls.read(next(frames)[1], 0))")
        assert_filled(game, size, tmp_path)
        assert game("window.fullscreen, controls.paused") == (fullscreen, False)
        assert game("texture.read()") == b"abcd"


def test_it_can_start_fullscreen(process, tmp_path):
    process("window = eyeline.Window(size=(320, 240), fullscreen=True); frames = window.frames()")
    assert_filled(process, (1600, 900), tmp_path)
    process("window.fullscreen = False")
    assert_filled(process, (320, 240), tmp_path)
    process("frames.close(); window.close()")


@pytest.mark.parametrize(("pixels", "size"), [((640, 480), (640, 480)), ((320, 0), (320, 1))])
def test_the_viewport_is_in_pixels_and_never_empty(game, pixels, size):
    """Xvfb has neither a HiDPI screen nor a window with no height, so SDL's answer is mocked."""
    game(f"""
        from unittest import mock
        with mock.patch("eyeline.display.monitor.size_in_pixels", return_value={pixels}):
            next(frames)
    """)
    assert game("window.size, window.ctx.fbo.viewport") == (size, (0, 0, *size))


def test_a_mouse_position_is_turned_from_points_to_pixels(game):
    game("from unittest import mock; from eyeline.display import monitor, sdl")
    assert game("sdl.library() is not None, monitor.to_pixels((30, 20))") == (True, (30, 20))
    game("""
        with mock.patch.object(monitor, "size_in_pixels", return_value=(640, 360)):
            scaled = monitor.to_pixels((30, 20))
    """)
    assert game("scaled") == (60, 30)


def test_holding_f11_with_key_repeat_on_switches_once(game):
    game("""
        pygame.key.set_repeat(200, 30)
        for kind in [pygame.KEYDOWN] * 2 + [pygame.KEYUP] + [pygame.KEYDOWN] * 3:
            pygame.event.post(pygame.event.Event(kind, key=pygame.K_F11, mod=0))
        from unittest import mock
        with mock.patch("pygame.display.toggle_fullscreen") as toggle:
            next(frames)
    """)
    assert game("toggle.call_count") == 2


def test_a_screenshot_of_a_multisampled_window_is_antialiased(process, tmp_path):
    """The red half ends in the middle of a row of pixels, which is then half red and half blue."""
    process(f"""
        with eyeline.Window(size=(8, 5), samples=4) as window:
            draw(window.ctx)
            own = window.ctx.simple_framebuffer((2, 2))
            own.use()
            own.scissor = window.ctx.screen.scissor = 0, 0, 1, 1
            window.screenshot({str(tmp_path / "shot.png")!r})
            after = window.ctx.fbo is own, own.scissor, window.ctx.error
    """)
    assert process("after") == (True, (0, 0, 1, 1), "GL_NO_ERROR")
    with Image.open(tmp_path / "shot.png") as image:
        top, middle, bottom = (image.getpixel((7, row)) for row in (1, 2, 3))
    assert (top, middle, bottom) == (RED, pytest.approx((128, 0, 128), abs=1), BLUE)


def test_each_frame_starts_on_the_whole_screen(game):
    game("window.ctx.viewport = 0, 0, 5, 5; window.ctx.simple_framebuffer((8, 8)).use()")
    assert game("next(frames); window.ctx.fbo.glo, window.ctx.viewport") == (0, (0, 0, 320, 240))


def test_every_event_is_passed_on_and_quit_ends_the_loop(game):
    kinds = game("[pygame.USEREVENT, pygame.QUIT]")
    game(f"for kind in {kinds}: pygame.event.post(pygame.event.Event(kind))")
    (last,) = game("[[event.type for event in events] for dt, events in frames]")
    assert [kind for kind in last if kind in kinds] == kinds
    assert game("list(window.frames())") == []


def test_the_title(game):
    assert game("pygame.display.get_caption()[0]") == "Café"
    assert game(r"window.title = 'a\udcffb'; pygame.display.get_caption()[0]") == "a?b"


def test_a_second_window_is_refused_and_the_first_survives(game):
    assert "already open" in game("error_of(eyeline.Window)")
    assert game("draw(window.ctx); window.ctx.screen.read((1, 1))") == bytes(BLUE)


def test_closing_in_the_loop_keeps_the_context_to_the_end_of_the_block(process):
    process("""
        with eyeline.Window(size=(64, 64)) as window:
            for dt, events in window.frames():
                window.close()
                draw(window.ctx)
            pixel = window.ctx.screen.read((1, 1))
        window.close()
    """)
    assert process("pixel, dt > 0, pygame.display.get_init()") == (bytes(BLUE), True, False)
    assert "has been closed" in process("error_of(lambda: window.screenshot('never.png'))")


def test_a_window_that_pygame_closed_cannot_close_the_next(process):
    process("old = eyeline.Window(size=(64, 64)); pygame.quit()")
    process("""
        with eyeline.Window(size=(64, 64)) as window:
            old.close()
            draw(window.ctx)
            pixel = window.ctx.screen.read((1, 1))
            pygame.quit()
    """)
    assert process("pixel") == bytes(BLUE)


@pytest.mark.parametrize("argument", ["size=(0, 5)", "size=5", "samples=-1", "title=(640, 480)"])
def test_a_bad_argument_is_named(process, argument):
    error = process(f"error_of(lambda: eyeline.Window({argument}))")
    assert error.startswith(f"ValueError: {argument.partition('=')[0]}")


@pytest.mark.parametrize("path", [None, 3, "shot", "shot.txt"])
def test_a_screenshots_bad_path_is_named(game, path):
    assert game(f"error_of(lambda: window.screenshot({path!r}))").startswith("ValueError: path")


@pytest.mark.parametrize("egl", ["0", "1"], ids=["GLX", "EGL"])
def test_open_close_and_reopen(display, egl):
    with Puppet(display, SDL_VIDEO_X11_FORCE_EGL=egl) as process:
        process(SETUP)
        for _ in range(3):
            process("""
                with eyeline.Window(size=(64, 64)) as window:
                    draw(window.ctx)
                    error, pixel = window.ctx.error, window.ctx.screen.read((1, 1))
            """)
            assert process("pixel, error") == (bytes(BLUE), "GL_NO_ERROR")


def test_drawing_after_the_window_has_closed_says_so(display):
    source = """
        import eyeline
        with eyeline.Window(size=(64, 64)) as window:
            renderer = eyeline.Renderer(window.ctx, eyeline.Level())
        renderer.draw(eyeline.Camera())
    """
    assert "window has closed" in run_python(source, display).stderr.splitlines()[-1]
