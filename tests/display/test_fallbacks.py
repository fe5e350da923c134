"""Machines that lack something: a display, OpenGL 3.3, multisampling, vsync or a sound pygame."""

import sys

import pytest

from support.puppet import run_python

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="takes the display away on Linux")

REPORT = """
import eyeline
try:
    {}
except eyeline.DisplayError as error:
    print(error)
"""
SAMPLES = """
import eyeline, pygame
with eyeline.Window(size=(64, 64), samples={}):
    print(pygame.display.gl_get_attribute(pygame.GL_MULTISAMPLESAMPLES))
"""


@linux_only
@pytest.mark.parametrize("driver", [{}, {"SDL_VIDEODRIVER": "dummy"}, {"SDL_VIDEODRIVER": "x11"}])
def test_with_no_display_it_says_so(driver):
    said = run_python(REPORT.format("eyeline.Window()"), **driver).stdout
    assert "no display" in said
    assert ("unset it" in said) == bool(driver)


def test_old_opengl_gets_advice_and_sdls_message(display):
    attempt = REPORT.format("eyeline.Window(samples=4)")
    said = run_python(attempt, display, MESA_GL_VERSION_OVERRIDE="2.1").stdout
    assert "OpenGL 3.3 is not available (Could not create GL context" in said
    assert "apt install" in said


@linux_only
@pytest.mark.usefixtures("ctx")
def test_headless_drawing_needs_neither_a_display_nor_pygame():
    program = """
        import sys, eyeline
        sys.modules["pygame"] = None
        target = eyeline.headless_context().simple_framebuffer((1, 1))
        target.clear(1, 0, 1)
        print(list(target.read()))
    """
    assert run_python(program).stdout == "[255, 0, 255]\n"


@linux_only
@pytest.mark.parametrize("context", ["eyeline.Window().ctx", "eyeline.headless_context()"])
def test_a_new_context_of_plain_opengl_3_3_holds_no_error(display, context):
    program = f"import eyeline; ctx = {context}; ctx.info; print(ctx.version_code, ctx.error)"
    said = run_python(
        program,
        display,
        MESA_GL_VERSION_OVERRIDE="3.3FC",
        MESA_EXTENSION_OVERRIDE="-GL_ARB_ES2_compatibility",
    )
    assert said.stdout == "330 GL_NO_ERROR\n"


@linux_only
def test_headless_with_no_opengl_gets_advice():
    attempt = REPORT.format("eyeline.headless_context()")
    assert "apt install" in run_python(attempt, MESA_GL_VERSION_OVERRIDE="2.1").stdout


@pytest.mark.parametrize(
    ("machine", "asked", "granted"),
    [("llvmpipe", None, 0), ("A graphics card", None, 4), ("llvmpipe", 4, 4), ("llvmpipe", 64, 4)],
    ids=["software", "a GPU", "chosen", "refused"],
)
def test_multisampling_steps_down_and_nothing_is_printed(display, machine, asked, granted):
    mesa = {"LIBGL_ALWAYS_SOFTWARE": "1", "force_gl_renderer": machine, "MESA_DEBUG": "silent"}
    result = run_python(SAMPLES.format(asked), display, **mesa)
    assert (result.stdout, result.stderr) == (f"{granted}\n", "")


@pytest.mark.parametrize(
    ("vsync", "machine", "rate"),
    [
        (True, "", 60),
        (True, "monitor.refresh_rate = lambda: 144", 144),
        (True, "monitor.refresh_rate = lambda: 144; window._has_vsync = True", 180),
        (False, "", 1000),
    ],
    ids=["refused", "refused at 144 Hz", "granted but ignored", "not wanted"],
)
def test_the_frame_rate_is_capped_where_vsync_fails(display, vsync, machine, rate):
    """Xvfb refuses vsync. The clock is a fake one, on which a frame takes a millisecond."""
    program = f"""
        import eyeline
        from eyeline.display import monitor, pacing

        class Clock:
            now = 0.0
            def perf_counter(self): return self.now
            def sleep(self, seconds): self.now += seconds + 0.0005

        pacing.time = clock = Clock()
        with eyeline.Window(size=(64, 64), vsync={vsync}) as window:
            {machine}
            for _, (dt, events) in zip(range(5), window.frames()):
                clock.now += 0.001
        print(1 / dt)
    """
    assert float(run_python(program, display).stdout) == pytest.approx(rate)


@pytest.mark.parametrize("name", ["Window", "Controls"])
@pytest.mark.parametrize("source", ["raise ImportError('undefined symbol')", ""])
def test_two_pygames_that_overwrote_each_other_get_a_repair(tmp_path, name, source):
    (tmp_path / "pygame").mkdir()
    (tmp_path / "pygame/__init__.py").write_text(source)
    for folder in "pygame-2.6.1.dist-info", "pygame_ce-2.5.5.dist-info":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "METADATA").write_text(f"Name: {folder.partition('-')[0]}")
    attempt = f"import sys; sys.path.insert(0, {str(tmp_path)!r}); eyeline.{name}()"
    said = run_python(REPORT.format(attempt)).stdout
    assert "both installed" in said
    assert "pip uninstall -y pygame pygame-ce" in said


def test_importing_prints_nothing_and_starts_nothing():
    program = """
        import os, sys
        os.environ.pop("PYGAME_HIDE_SUPPORT_PROMPT")
        from eyeline import Controls
        assert "moderngl" not in sys.modules
        from eyeline import Window
        assert "PYGAME_HIDE_SUPPORT_PROMPT" not in os.environ
        assert not sys.modules["pygame"].display.get_init()
    """
    result = run_python(program)
    assert (result.returncode, result.stdout) == (0, "")
