import subprocess
import sys
from importlib.metadata import version

import numpy as np
import pytest
from PIL import Image

import eyeline
from support.puppet import environment, run_python


def program(*arguments, display=None, **extra):
    command = [sys.executable, "-m", "eyeline", *map(str, arguments)]
    env = environment(display, **extra)
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)
    assert "Traceback" not in done.stderr
    return done


def pixels(path):
    return np.asarray(Image.open(path)).astype(int)


def is_red(picture):
    return picture[..., 0] > picture[..., 1] + 100


@pytest.mark.usefixtures("ctx")
class TestScreenshots:
    def test_the_demo_needs_no_display_and_says_nothing(self):
        done = program("--screenshot", "demo.png", "--size", "320x200")
        assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
        assert pixels("demo.png").shape == (200, 320, 3)
        assert len(np.unique(pixels("demo.png").reshape(-1, 3), axis=0)) > 1000

    def test_the_eye_target_scale_and_up_are_obeyed(self, castle):
        flags = "--scale 0.5 --up Z --eye -1e0 5 -2 --target 1 -12 0 --size 300X200"
        program(castle, *flags.split(), "--screenshot", "a.png")
        camera = eyeline.Camera((-1, 5, -2), aspect=1.5)
        camera.look_at((1, -12, 0))
        # With Z up, the wall's corners (±8, 0 or 8, -25) become (±8, -25, 0 or -8), then halve.
        corners = camera.world_to_screen(
            [(x, -12.5, z) for x in (-4, 4) for z in (0, -4)], (300, 200)
        )
        ys, xs = is_red(pixels("a.png")).nonzero()
        found = xs.min(), ys.min(), xs.max() + 1, ys.max() + 1
        assert found == pytest.approx([*corners.min(axis=0), *corners.max(axis=0)], abs=2)

    def test_a_guess_is_told_in_one_line(self, house):
        [line] = program(house, "--screenshot", "a.png", "--size", "32x32").stderr.splitlines()
        assert "0.01 (centimetres) with Z up" in line

    def test_a_target_at_the_starts_own_eye_is_a_mistake(self, castle):
        eye = eyeline.Player(eyeline.load_level(castle, auto=True)).viewpoint[0].tolist()
        done = program(castle, "--target", *eye, "--screenshot", "a.png")
        assert (done.returncode, "must differ" in done.stderr) == (1, True)

    def test_a_warning_is_one_line_and_the_level_still_opens(self, tmp_path):
        (tmp_path / "a.obj").write_text("mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        done = program("a.obj", "--screenshot", "a.png", "--size", "64x64")
        [line] = done.stderr.splitlines()
        assert (done.returncode, "gone.mtl" in line) == (0, True)

    def test_every_sample_level_shows_something_from_its_start(self, samples):
        levels = [
            p for p in (samples / "levels").glob("*/*") if p.suffix in (".glb", ".gltf", ".obj")
        ]
        assert len(levels) >= 8
        runs = [
            [str(path), "--screenshot", f"{path.stem}.png", "--size", "160x90"] for path in levels
        ]
        done = run_python(f"from eyeline.app.cli import main; print(set(map(main, {runs!r})))")
        assert done.stdout == "{0}\n", done.stderr
        for path in levels:
            ground = pixels(f"{path.stem}.png")[50:]
            assert (np.abs(ground - (0xCF, 0xDD, 0xE8)).max(axis=2) > 3).mean() > 0.5, path


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nowhere.glb"], "nowhere.glb"),
        (["nowhere.glb", "--screenshot", "a.png"], "nowhere.glb"),
        (["--screenshot", "no/folder/a.png"], "no folder"),
        (["--screenshot", "castle.glb"], "must end in .png"),
        (["--size", "0x5"], "1280x720"),
        (["castle.glb", "--scale", "nan"], "finite"),
        (["--scale", "2"], "name one"),
        (["--eye", 1, 2, 3, "--target", 1, 2, 3], "must differ"),
    ],
)
def test_a_mistake_is_named(arguments, words):
    done = program(*arguments)
    assert done.returncode != 0
    assert words in done.stderr.splitlines()[-1]


def test_with_no_display_it_says_what_to_do(castle):
    done = program(castle, **({} if sys.platform == "linux" else {"SDL_VIDEODRIVER": "dummy"}))
    assert done.returncode == 1
    assert "--screenshot" in done.stderr


def test_with_old_opengl_it_says_what_to_do(castle, display):
    for arguments in ([], ["--screenshot", "a.png"]):
        done = program(castle, *arguments, display=display, MESA_GL_VERSION_OVERRIDE="2.1")
        assert done.returncode == 1
        assert "OpenGL 3.3" in done.stderr


def test_the_default_window_fits_a_small_screen(display):
    source = """
        import pygame, eyeline
        pygame.display.get_desktop_sizes = lambda: [(1024, 600)]
        print(eyeline.Window().size)
    """
    assert run_python(source, display).stdout == "(922, 518)\n"


def test_it_tells_its_version():
    assert program("--version").stdout == f"eyeline {version('eyeline')}\n"
