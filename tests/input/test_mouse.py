"""Mouse look, the wheel, and mice that misreport."""

import pytest

from eyeline import Command, Controls
from support.events import FOCUS_GAINED, FOCUS_LOST, button, down, motion, wheel

DT = 1 / 60


@pytest.mark.parametrize("rate", [20, 60, 240])
@pytest.mark.parametrize(("frames", "events"), [(1, 1), (1, 500), (10, 5), (500, 1)])
def test_500_counts_turn_the_same_however_they_arrive(controls, rate, frames, events):
    batch = [motion(500 // (frames * events))] * events
    assert sum(controls.read(batch, 1 / rate).yaw for _ in range(frames)) == pytest.approx(-50)


def test_sensitivity_and_inversion_apply_at_once(controls):
    assert controls.read([motion(-10, -20)], DT) == Command(yaw=1, pitch=2)
    controls.settings.sensitivity, controls.settings.invert_y = 0.5, True
    assert controls.read([motion(-10, -20)], DT) == Command(yaw=5, pitch=-10)
    assert controls.read([down("UP")], DT).pitch > 0


def test_the_first_frame_does_not_jump():
    assert Controls().read([motion(640, 360)], DT) == Command()


def test_coming_back_from_another_window_does_not_jump(controls):
    controls.read([FOCUS_LOST], DT)
    assert controls.read([FOCUS_GAINED, motion(700), button(1), motion(-300)], DT) == Command()
    assert controls.read([motion(10)], DT).yaw == -1


def test_a_flick_after_a_rest_counts(controls):
    for _ in range(100):
        controls.read([], DT)
    assert controls.read([motion(3000)], DT).yaw == -300


def test_the_right_button_zooms_and_the_wheel_counts_each_notch_once(controls):
    assert controls.read([*wheel(2), *wheel(1), *wheel(-1)], DT) == Command(speed_steps=2)
    assert controls.read([button(3)], DT) == Command(zoom=True)


def test_drag_to_look_turns_only_while_the_button_is_down(controls):
    controls.settings.drag_to_look = True
    events = [motion(100), button(1), motion(10), button(1, False), motion(100)]
    assert controls.read(events, DT).yaw == -1


def test_positions_reported_as_motion_warn_once_and_switch_to_dragging(controls):
    def wave():
        return [controls.read([motion(600 + step, 400 - step)], DT) for step in range(40)]

    with pytest.warns(UserWarning, match="Drag with the left button.*arrow keys") as warned:
        commands = wave()
    assert len(warned) == 1
    assert commands[-1] == Command()
    assert controls.settings.drag_to_look

    controls.settings.drag_to_look = False  # the player knows better
    assert wave()[-1].yaw < 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "stroke",
    [[(3 * step, 2 * step) for step in range(1, 200)], [(300, 200)] * 200],
    ids=["a long fast stroke down and right", "a script"],
)
def test_real_motion_is_not_taken_for_positions(controls, stroke):
    yaw = sum(controls.read([motion(x, y)], DT).yaw for x, y in stroke)
    assert yaw == pytest.approx(-0.1 * sum(x for x, _ in stroke))


def stroke(controls, counts, rate=125):
    return sum(controls.read([motion(x, y)], 1 / rate).yaw for x, y in counts)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("used_before", [True, False])
@pytest.mark.parametrize(
    ("counts", "reports", "rate"),
    [(45, 16, 125), (45, 125, 125), (600, 30, 125), (60, 300, 1000), (900, 12, 60)],
)
def test_resuming_in_a_brisk_stroke_is_not_taken_for_positions(
    controls, used_before, counts, reports, rate
):
    stroke(controls, [(-3, 1)] * 5 * used_before)
    for _ in range(5):
        controls.paused = True
        controls.read([], DT)
        controls.paused = False
        stroke(controls, [(counts + n % 17, 12 + n % 5) for n in range(reports)], rate)
    assert stroke(controls, [(-30, 0)]) == 3


@pytest.mark.filterwarnings("error")
def test_a_mouse_that_has_moved_normally_is_trusted_for_good(controls):
    stroke(controls, [(-3, 1)] * 5)
    controls.read([FOCUS_LOST, FOCUS_GAINED, button(1)], DT)
    stroke(controls, [(600 + step, 400 - step) for step in range(200)])
    assert not controls.settings.drag_to_look


def test_a_virtual_machines_mouse_is_not_trusted_for_what_it_did_while_free(controls):
    controls.paused = True
    stroke(controls, [(-3, 1)] * 50)
    controls.paused = False
    with pytest.warns(UserWarning, match="virtual machines"):
        stroke(controls, [(0, 300)] + [(200 + step, 150) for step in range(125)])
    assert controls.settings.drag_to_look


def test_natural_scrolling_does_not_turn_the_wheel_round(controls):
    assert controls.read(wheel(-2, flipped=True), DT) == Command(speed_steps=2)
    assert controls.read(wheel(1, flipped=True), DT) == Command(speed_steps=-1)
