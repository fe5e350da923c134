"""The automatic resolution, on imagined machines."""

import math

import pytest

from eyeline.app.resolution import AutomaticResolution


def play(automatic, frame, frames=400):
    shares = []
    for _ in range(frames):
        automatic.note_frame(frame(automatic.share))
        shares.append(automatic.share)
    return shares


@pytest.mark.parametrize("vsync", [False, True])
@pytest.mark.parametrize("fixed", [0, 0.01])
@pytest.mark.parametrize("pixels", [0.005, 0.02, 0.04, 0.07, 0.5])
def test_it_settles_where_it_holds_30_frames_or_at_half(pixels, fixed, vsync):
    def frame(share):
        seconds = fixed + pixels * share**2
        return math.ceil(seconds * 60) / 60 if vsync else seconds

    [share] = set(play(AutomaticResolution(), frame)[200:])
    assert share == 0.5 or (share > 0.5 and frame(share) <= 1 / 29)
    assert (share == 1) == (frame(1) <= 1 / 29)


def test_it_comes_back_when_the_view_is_simple_again():
    automatic = AutomaticResolution()
    assert play(automatic, lambda _: 0.2)[-1] == 0.5
    assert play(automatic, lambda _: 1 / 60)[-1] == 1


def test_a_hitch_changes_nothing():
    frames = iter([2, *[0.01] * 50] * 8)
    assert set(play(AutomaticResolution(), lambda _: next(frames))) == {1}
