"""Programs and command lines written for a release run unchanged."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

HERE = Path(__file__).parent
# What a program needs of the machine, by the start of its name.
NEEDS = {"drawing": "ctx", "window": "display"}


def python(arguments, folder, **environment):
    own = {"EYELINE_CONFIG_DIR": str(folder / "config"), "PYTHONSAFEPATH": "1"}
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=folder,
        env=os.environ | own | environment,
        capture_output=True,
        text=True,
        timeout=120,
    )


@pytest.mark.parametrize("program", sorted(HERE.glob("programs/*.py")), ids=lambda path: path.stem)
def test_a_released_program_runs(program, request, tmp_path):
    need = NEEDS.get(program.stem.split("_")[0])
    given = request.getfixturevalue(need) if need else None
    screen = {"DISPLAY": given, "SDL_VIDEODRIVER": "x11"} if need == "display" else {}
    done = python([program], tmp_path, **screen)
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr


def test_the_released_flags_place_the_level_and_the_eye(ctx, tmp_path):
    # In centimetres with Z up: a red wall 2 m square, 5 m along the file's +Y, which becomes -Z.
    corners = [(-100, 0), (100, 0), (100, 200), (-100, 200)]
    vertices = "".join(f"v {x} 500 {z} 1 0 0\n" for x, z in corners)
    (tmp_path / "wall.obj").write_text(vertices + "f 1 2 3 4\n")
    flags = "wall.obj --scale 0.01 --up z --eye 1 1 0 --target 1 1 -5"
    flags += " --size 160x120 --screenshot out.png"
    done = python(["-m", "eyeline", *flags.split()], tmp_path)
    assert done.returncode == 0, done.stderr

    pixels = np.asarray(Image.open(tmp_path / "out.png").convert("RGB")).astype(int)
    assert pixels.shape == (120, 160, 3)
    rows, columns = np.nonzero(pixels[..., 0] > pixels[..., 2] + 40)
    metre = 60 / np.tan(np.radians(35)) / 5
    edges = [columns.min(), columns.max() + 1, rows.min(), rows.max() + 1]
    assert edges == pytest.approx([80 - 2 * metre, 80, 60 - metre, 60 + metre], abs=1.5)


@pytest.mark.parametrize(
    ("flags", "status", "says"),
    [
        ("--version", 0, "eyeline "),
        ("--help", 0, "--screenshot"),
        ("missing.glb --screenshot out.png", 1, "missing.glb"),
        ("missing.glb --size big", 2, "--size"),
    ],
)
def test_the_released_exit_statuses(flags, status, says, tmp_path):
    done = python(["-m", "eyeline", *flags.split()], tmp_path)
    assert done.returncode == status
    assert says in (done.stderr if status else done.stdout)
    assert "Traceback" not in done.stderr
