"""Walkers with bodies."""

import math

import numpy as np
import pytest
from scipy.spatial.distance import pdist

import eyeline
from eyeline import Command, Level, Player, Walker, shapes
from eyeline.level.store import ObjectStore
from support.scenery import FORWARD, IDLE, add, box, floor, level_of, stairs, turned, wall

BODY = eyeline.Mesh(box((-0.25, 0, -0.25), (0.25, 1.8, 0.25)).reshape(-1, 3))


def enemy(level, at, **settings):
    return Walker(level, at, body=level.add(BODY), **settings)


def towards(walker, x, z):
    return math.degrees(math.atan2(walker.position[0] - x, walker.position[2] - z))


@pytest.mark.parametrize("parent", [False, True])
def test_a_body_follows_the_feet_and_the_heading_and_rays_hit_it(parent):
    level = level_of(floor())
    group = level.add(None, (3, 1, 2), eyeline.rotation_y(20)) if parent else None
    body = level.add(BODY, scale=(1, 0.5, 1), parent=group)
    walker, alone = Walker(level, (0, 0, 0), body=body), Walker(level_of(floor()), (0, 0, 0))
    for each in (walker, alone):
        each.step(FORWARD, 1, heading=90)
    assert walker.position.tolist() == alone.position.tolist()
    assert body.position == pytest.approx(walker.position)
    np.testing.assert_allclose(
        body.transform[:3, :3], eyeline.rotation_y(90) * (1, 0.5, 1), atol=1e-12
    )
    assert level.raycast((0, 0.5, 0), (-1, 0, 0)).object is walker.body is body


@pytest.mark.parametrize("speed", [5, 500])
@pytest.mark.parametrize("size", [(0.3, 1.8), (0.1, 0.2), (1, 4)])
def test_a_body_of_any_size_blocks_and_is_no_step(size, speed):
    level = level_of(floor())
    enemy(level, (0, 0, -3), radius=size[0], height=size[1])
    for walker in (Walker(level, (0, 0, 0)), Player(level, (0, 0, 0)).walker):
        walker.speed, walker.acceleration = speed, 1e9
        walker.step(FORWARD, 1)
        assert walker.position == pytest.approx((0, 0, size[0] - 2.7), abs=2e-3)


def test_walkers_slide_round_each_other():
    level = level_of(floor())
    a, b = enemy(level, (0.05, 0, 2)), enemy(level, (0, 0, -2))
    for _ in range(90):
        a.step(FORWARD, 1 / 60)
        b.step(FORWARD, 1 / 60, 180)
        assert math.dist(a.position, b.position) >= 0.6
    assert a.position[2] < -3 < 3 < b.position[2]


def test_the_player_blocks_bodies_only_while_it_is_there_on_foot():
    def gets_past():
        walker = enemy(level, (0, 0, 2))
        walker.step(FORWARD, 1)
        level.remove(walker.body)
        return walker.position[2] < 0

    level = level_of(floor())
    player = Player(level, (0, 0, 0))
    assert not gets_past()
    player.mode = "fly"
    assert gets_past()
    player.mode = "walk"
    assert not gets_past()
    assert Player(level, (0, 0, 0)).position == pytest.approx(player.position)
    del player
    assert gets_past()


@pytest.mark.parametrize("way", ["removed", "hidden"])
def test_a_body_that_goes_takes_its_walker_out_of_the_crowd(way):
    level = level_of(floor())
    gone, walker = enemy(level, (0, 0, -1)), enemy(level, (0, 0, 0))
    walker.step(FORWARD, 0.5)
    level.remove(gone.body) if way == "removed" else setattr(gone.body, "visible", False)
    newcomer = level.add(BODY, (9, 0, 9))  # may take over the row
    gone.step(IDLE, 0.1)
    walker.step(FORWARD, 1)
    assert walker.position[2] < -4
    assert newcomer.position.tolist() == [9, 0, 9]


@pytest.mark.parametrize("ground", [floor(), stairs(0.2, 0.4, 12, z=2.5)], ids=["flat", "stairs"])
def test_a_crowd_pressing_into_a_corner_neither_overlaps_nor_piles_up(ground):
    level = level_of(floor(), ground, wall(-1), turned(wall(-1), 90))
    crowd = [enemy(level, (i % 5, 0, 3 + i // 5)) for i in range(20)]
    for frame in range(150):
        for number, walker in enumerate(crowd):
            jump = (frame + number) % 50 == 0 and len(ground) == 2
            walker.step(Command(forward=1, jump=jump), 1 / 60, towards(walker, -2, -2))
        places = np.array([each.position for each in crowd])
        assert pdist(places[:, ::2]).min() >= 0.6
        assert places[:, ::2].min() > -0.7
    assert np.sort(pdist(places[:, ::2]))[15] < 0.62
    assert {each.ground for each in crowd} <= {level.objects[0], None}


def test_one_who_lands_on_a_head_slips_off():
    level = level_of(floor())
    below, above = enemy(level, (0, 0, 0)), enemy(level, (0, 3, 0))
    above.step(IDLE, 0.4)
    assert above.events[0].object is below.body
    above.step(IDLE, 1)
    assert above.position[1] == pytest.approx(0, abs=2e-3)
    assert math.dist(above.position, below.position) >= 0.6


def test_nobody_stands_up_into_someone_on_its_head():
    level = level_of(floor())
    below = enemy(level, (0, 0, 0))
    below.step(Command(crouch=True), 0.1)
    enemy(level, (0, 1.2, 0))
    below.step(Command(jump=True), 0.1)
    assert below.crouching
    assert below.position[1] < 0.1


def test_walkers_put_in_one_place_spread_out_on_their_side_of_a_wall():
    level = level_of(floor(), wall(-0.5))
    places = np.array([enemy(level, (0, 0, 0)).position for _ in range(20)])
    assert pdist(places).min() >= 0.6
    assert (places.min(axis=0)[2], places.max(axis=0)[1]) == pytest.approx((-0.2, 0), abs=2e-3)


def test_a_moving_wall_pushes_a_queue_but_nobody_through_a_still_one():
    level = level_of(floor(), wall(4))
    press, queue = add(level, wall(-1)), [enemy(level, (0, 0, z)) for z in (0, 1, 2)]
    for _ in range(90):
        press.position += (0, 0, 2 / 60)
        for walker in queue:
            walker.step(IDLE, 1 / 60)
    assert [each.position[2] for each in queue] == pytest.approx([2.3, 2.9, 3.5], abs=0.07)
    for _ in range(25):
        press.position += (0, 0, 2 / 60)
        for walker in queue:
            walker.step(IDLE, 1 / 60)
            assert walker.position[2] < 3.7


def test_moving_bodies_and_models_makes_no_walker_search_again(monkeypatch):
    level, refreshes = level_of(floor()), []
    crowd = [enemy(level, (i, 0, 0)) for i in range(5)]
    level.add(shapes.box(), parent=crowd[0].body)
    spark = level.add(shapes.box(), solid=False)
    monkeypatch.setattr(ObjectStore, "refresh", lambda store: refreshes.append(store))
    for walker in crowd * 3:
        walker.step(FORWARD, 1 / 60)
        spark.position = walker.position
    assert not refreshes


def test_a_bad_body_is_refused():
    level = level_of(floor())
    held = level.add(BODY, parent=eyeline.Camera())
    for body in (enemy(level, (0, 0, 0)).body, held, level_of(floor()).objects[0], BODY):
        with pytest.raises(ValueError, match="body"):
            Walker(level, (5, 0, 0), body=body)


def test_held_things_stop_no_walker():
    level = level_of(floor())
    player = Player(level, (0, 0, 0))
    level.add(shapes.box((3, 3, 1)), (0, 0, -1), parent=player.camera)
    other = Walker(level, (1, 0, -4))
    other.step(FORWARD, 1, 180)
    player.update(FORWARD, 1)
    assert (other.position[2], player.walker.position[2]) == pytest.approx((0.75, -4.75))


@pytest.mark.parametrize("how", ["parent hidden", "held", "parent held"])
def test_a_body_that_is_out_of_the_level_by_any_means_blocks_nobody(how):
    level = level_of(floor())
    army = level.add(None)
    body = level.add(BODY, parent=level.add(None, parent=army))
    Walker(level, (0, 0, -2), body=body)
    player = Player(level, (0, 0, 0))
    if how == "parent hidden":
        army.visible = False
    else:
        (body if how == "held" else army).parent = player.camera
    player.update(FORWARD, 1)
    assert player.position[2] < -4
    army.visible, army.parent, body.parent = True, None, army
    player.update(Command(forward=-1), 1)
    assert player.position[2] == pytest.approx(-2.6, abs=2e-3)


def test_the_copy_of_a_body_in_a_model_is_solid_and_free_for_a_walker():
    model, level = level_of(floor()), Level()
    enemy(model, (0, 0, -2)).body.name = "imp"
    imp = level.add(model).find("imp")
    walker = Walker(level, (0, 0, 0))
    walker.step(FORWARD, 1)
    assert walker.position[2] == pytest.approx(-1.45, abs=2e-3)
    assert Walker(level, (5, 0, 0), body=imp).body is imp


@pytest.mark.parametrize(("volume", "size"), [("water", (2, 4, 2)), ("ladder", (1, 3, 0.1))])
def test_a_walker_ignores_the_water_and_ladders_that_its_body_carries(volume, size):
    level = level_of(floor())
    walker, alone = enemy(level, (0, 0, 0)), Walker(level_of(floor()), (0, 0, 0))
    level.add(shapes.box(size), (0, 1.5, -0.3), parent=walker.body, volume=volume)
    for _ in range(30):
        walker.step(FORWARD, 1 / 60)
        alone.step(FORWARD, 1 / 60)
    assert walker.position == pytest.approx(alone.position)


def test_a_trigger_added_after_the_body_was_removed_is_entered():
    level = level_of(floor())
    walker = enemy(level, (0, 0, 0))
    level.remove(walker.body)
    goal = level.add(shapes.box(), (0, 1, -2), volume="trigger")
    walker.step(FORWARD, 0.5)
    assert [event.object for event in walker.events if event.kind == "enter"] == [goal]


def test_a_walker_goes_on_while_the_parent_of_its_body_has_no_size():
    level = level_of(floor())
    army = level.add(None)
    walker = Walker(level, (0, 0, 0), body=level.add(BODY, parent=army))
    for army.scale in (0, 1):
        walker.step(FORWARD, 0.2)
    assert walker.body.position == pytest.approx(walker.position)


def test_one_whose_floor_was_removed_is_not_carried_by_what_is_added_next():
    level = Level()
    deck, mat = add(level, floor()), add(level, box((-1, 0, -3), (1, 0.1, -1)))
    enemy(level, (0, 0.1, -2))
    walker = Walker(level, (0, 0, 0))
    level.remove(mat)
    level.add(shapes.box(), (30, 0, 0))
    for _ in range(40):
        deck.position += (0, 0, 1e-3)
        walker.step(FORWARD, 1 / 60)
    assert walker.position[2] == pytest.approx(-1.4, abs=5e-3)


def test_to_be_in_a_trigger_on_a_body_is_not_to_touch_the_body():
    level = level_of(floor())
    army = level.add(None)
    guard = level.add(None, parent=army)
    sight = level.add(shapes.box((6, 6, 6)), parent=guard, volume="trigger")
    Walker(level, (0, 0, -2), body=guard)
    walker = Walker(level, (0, 0, 0))
    assert [each in walker.touching for each in (sight, guard, army)] == [True, False, False]
    walker.step(FORWARD, 1)
    assert [each in walker.touching for each in (sight, guard, army)] == [True, True, True]
