import gc
import subprocess
import sys

import numpy as np
import pytest

import eyeline

TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"


def room(width, height, *, roofed=True):
    """An OBJ box whose faces look inwards."""
    points = [f"v {x} {y} {z}" for x in (0, width) for y in (0, height) for z in (0, width)]
    faces = ["1 2 6 5", "1 3 4 2", "5 6 8 7", "1 5 7 3", "2 4 8 6", *["3 7 8 4"] * roofed]
    return "\n".join([*points, *(f"f {face}" for face in faces)])


@pytest.mark.parametrize(
    "options",
    [{"scale": 0}, {"scale": -1}, {"scale": np.nan}, {"scale": "2"}, {"up": "x"}, {"progress": 1}],
)
def test_bad_arguments(load, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        load(TRIANGLE, **options)


@pytest.mark.parametrize(
    ("name", "message"), [("gone.glb", "no such file"), ("", "folder"), ("\0", "read")]
)
def test_paths_that_are_not_files(tmp_path, name, message):
    with pytest.raises(eyeline.LevelError, match=message):
        eyeline.load_level(tmp_path / name)


def test_the_level_comes_back_indexed(load):
    assert not load(TRIANGLE)._store.dirty


def test_progress_runs_from_0_to_1_through_a_long_file(load):
    calls = []
    load(TRIANGLE * 200_000, progress=lambda *call: calls.append(call))
    fractions = [fraction for fraction, _ in calls]
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert 0 <= np.diff(fractions).min() <= np.diff(fractions).max() < 0.15
    assert all(what for _, what in calls)


@pytest.mark.parametrize(
    "error", [ValueError(), OSError(), eyeline.LevelError(), KeyboardInterrupt()]
)
def test_what_progress_raises_passes_through_at_every_step(gltf, write, error):
    gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture([[(0, 0, 0)]]))))
    gltf.json["extras"] = [{}] * 4000  # enough to report from inside the JSON parser
    path, calls = write("a.glb", gltf), []
    eyeline.load_level(path, progress=lambda *call: calls.append(call))
    for last in calls:

        def cancel(*call, last=last):
            if call == last:
                raise error

        with pytest.raises(type(error)) as caught:
            eyeline.load_level(path, progress=cancel)
        assert caught.value is error
        assert gc.isenabled()


def test_a_warning_points_at_the_caller(write):
    with pytest.warns(eyeline.LevelWarning) as caught:
        eyeline.load_level(write("a.obj", TRIANGLE + "l 1 2"))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("content", "scale"),
    [
        (room(800, 280), "0.01"),
        (room(8000, 2800, roofed=False), "0.001"),
        (room(300, 110), "0.0254"),
        (room(0.08, 0.03), "100"),
    ],
    ids=["centimetres", "millimetres", "inches", "tiny"],
)
def test_other_units_name_the_flag(load, load_warned, content, scale):
    load_warned(f"not in metres; try --scale {scale} ", content)
    assert load(content, scale=float(scale)).objects


@pytest.mark.parametrize(
    "content",
    [
        room(8, 3),
        room(200, 40),
        "v 0 0 0\nv 0 0 9000\nv 9000 900 0\nf 1 2 3",
        "v 0 0 0\nv 200 0 0\nv 0 200 0\nf 1 2 3",
    ],
    ids=["a room", "a hangar", "a mountainside", "a flat drawing"],
)
def test_honest_sizes_pass_in_silence(load, content):
    assert load(content).objects


def test_a_plain_file_needs_only_numpy(gltf, write):
    gltf.show()
    paths = [str(write("a.glb", gltf)), str(write("a.obj", TRIANGLE))]
    heavy = {"PIL", "DracoPy", "meshopt", "mapbox_earcut", "pygame", "moderngl"}
    program = f"import sys, eyeline; [*map(eyeline.load_level, {paths})]"
    program += f"; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
