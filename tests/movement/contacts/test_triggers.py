"""Triggers, and what a body touches."""

import pytest

from eyeline import Command, Player, Walker, shapes
from support.scenery import FORWARD, IDLE, add, box, floor, level_of, wall


def crossings(events):
    return [(each.kind, each.object.name) for each in events if each.kind in ("enter", "leave")]


def trigger(level, name, near, far):
    shape = wall(near, half=3, height=3) if near == far else box((-3, 0, far), (3, 3, near))
    return add(level, shape, volume="trigger", name=name)


@pytest.mark.parametrize("dt", [1 / 240, 1 / 60, 2])
@pytest.mark.parametrize("speed", [5, 100, 1000])
def test_triggers_are_reported_in_order_at_any_speed(speed, dt):
    level = level_of(floor(half=3000))
    for name, near, far in ("c", -5, -5), ("a", -1, -1.01), ("b", -2, -7):
        trigger(level, name, near, far)
    walker, events = Walker(level, (0, 0, 0), speed=speed, acceleration=1e9), []
    while walker.position[2] > -9:
        walker.step(FORWARD, dt)
        events += [each for each in walker.events if each.kind != "footstep"]
    assert crossings(events) == [
        *[("enter", "a"), ("leave", "a"), ("enter", "b")],
        *[("enter", "c"), ("leave", "c"), ("leave", "b")],
    ]
    places = [each.position[2] for each in events]
    assert places == pytest.approx([-0.7, -1.31, -1.7, -4.7, -5.3, -7.3], abs=2e-4)


def test_a_long_fall_passes_a_sheet():
    level = level_of(floor())
    add(level, floor(50), volume="trigger", name="net")
    walker = Walker(level, (0, 100, 0), max_fall_speed=1000, gravity=1000)
    walker.step(IDLE, 1)
    assert crossings(walker.events) == [("enter", "net"), ("leave", "net")]


def test_a_trigger_that_flies_through_a_still_walker_is_reported():
    level = level_of(floor())
    bolt, walker, events = trigger(level, "bolt", -20, -20.1), Walker(level, (0, 0, 0)), []
    for _ in range(20):
        bolt.position += (0, 0, 3)
        walker.step(IDLE, 1 / 60)
        events += walker.events
    assert crossings(events) == [("enter", "bolt"), ("leave", "bolt")]


@pytest.mark.parametrize("way", ["removed", "hidden", "made solid", "put", "teleported"])
def test_every_enter_has_its_leave(way):
    level = level_of(floor())
    zone = add(level, box((-3, -1, -3), (3, 3, 3)), volume="trigger", name="zone")
    trigger(level, "passed over", -20, -21)
    player = Player(level, (0, 0, 0))
    player.update(IDLE, 0.001)
    assert crossings(player.events) == [("enter", "zone")]
    {
        "removed": lambda: level.remove(zone),
        "hidden": lambda: setattr(zone, "visible", False),
        "made solid": lambda: setattr(zone, "volume", None),
        "put": lambda: setattr(player, "position", (0, 0, -40)),
        "teleported": lambda: player.teleport((0, 1.62, -40)),
    }[way]()
    player.update(IDLE, 0.1)
    assert crossings(player.events) == [("leave", "zone")]


def test_a_trigger_is_its_shape_and_not_its_box():
    level = level_of(floor())
    level.add(shapes.cylinder(3, 4), (0, 1, 0), volume="trigger")
    assert [len(Walker(level, (x, 0, x)).touching) for x in (0, 2.2, 2.5)] == [2, 2, 1]


def test_crouching_ducks_under_a_beam():
    level = level_of(floor())
    add(level, box((-3, 1.3, -2), (3, 1.4, -1.9)), volume="trigger", name="beam")
    for crouch in (False, True):
        walker = Walker(level, (0, 0, 0))
        walker.step(Command(forward=1, crouch=crouch), 2)
        assert len(crossings(walker.events)) == 2 * (not crouch)


def test_touching_gives_floors_walls_pickups_and_bodies():
    level = level_of(floor())
    spikes, [ground, _] = add(level, wall(-1)), level.objects
    coin = level.add(shapes.sphere(0.1), (0.2, 1, -0.7), solid=False)
    mist = level.add(shapes.box((9, 9, 9)), solid=False)
    level.add(shapes.sphere(0.1), (0.45, 1, -0.7), solid=False)
    level.add(shapes.sphere(0.1), (0, 1, -0.7), solid=False).visible = False
    rat, own = level.add(None), level.add(shapes.box(), (9, 0, 9))
    Walker(level, (-0.602, 0, -0.69), body=rat)
    walker = Walker(level, (0, 0, 2), body=own)
    assert walker.touching == (ground, mist)
    walker.step(FORWARD, 1)
    assert walker.touching == (ground, spikes, coin, mist, rat)
    level.remove(coin)
    assert coin not in walker.touching


@pytest.mark.parametrize("when", ["before", "after"])
def test_a_group_gives_its_volume_to_its_parts_whenever_they_were_added(when):
    level = level_of(floor())
    gate = level.add(None, name="gate", volume="trigger" if when == "before" else None)
    part = add(level, box((-1, 0, -2), (1, 2, -1)), parent=gate)
    if when == "after":
        gate.volume = "trigger"
    walker = Walker(level, (0, 0, 0))
    walker.step(FORWARD, 1)
    assert crossings(walker.events) == [("enter", "gate"), ("leave", "gate")]
    gate.volume = None
    assert part.drawn
    assert level.raycast((0, 1, 0), (0, 0, -1)).object is part


def test_a_model_is_one_trigger_and_is_touched_through_its_parts():
    model, level = level_of(box((-1, 0, -2), (1, 2, -1))), level_of(floor())
    add(model, box((-1, 0, -3), (1, 2, -2)))
    gate, other = (level.add(model, (x, 0, 0), volume="trigger", name="gate") for x in (0, 9))
    walker = Walker(level, (0, 0, 0))
    walker.step(FORWARD, 0.3)
    assert [each.object for each in walker.events if each.kind == "enter"] == [gate]
    assert (gate in walker.touching, other in walker.touching) == (True, False)
    walker.step(FORWARD, 1)
    assert crossings(walker.events) == [("leave", "gate")]
