"""A walker's state is one value, and its settings explain themselves."""

import copy
import dataclasses
import itertools
import pickle
import pydoc
import random

import pytest

from benchmarks.playground import Playground
from benchmarks.soak import random_moves
from eyeline import Command, Walker, shapes
from eyeline.movement.settings import Setting
from support.scenery import FORWARD, IDLE, floor, level_of


def play(walker, moves):
    trail = []
    for command, heading, pitch in moves:
        walker.step(command, 1 / 60, heading, pitch)
        events = [(each.kind, each.speed, each.object) for each in walker.events]
        trail.append((walker.position.tolist(), walker.velocity.tolist(), walker.crouching, events))
    return trail


@pytest.mark.parametrize("start", [(0, 0, 0), (5, 0, -3), (-5, -2, 5), (-5, 0, -2)])
def test_a_restored_state_and_a_copy_go_the_same_way_to_the_bit(start):
    walker, moves = Walker(Playground().level, start), random_moves(random.Random(sum(start)))
    walker.step(FORWARD, 0.4)
    for _ in range(6):
        some = list(itertools.islice(moves, 37))
        state, twin, before = walker.save_state(), copy.copy(walker), walker.position.tolist()
        by_twin = play(twin, some)
        assert walker.position.tolist() == before
        assert play(walker, some) == by_twin
        for _ in range(2):
            walker.restore_state(state)
            assert play(walker, some) == by_twin


def test_a_jump_from_a_lift_is_restored_with_the_lift():
    def carry_on():
        for frame in range(50):
            lift.position += (0.1, -0.1, 0)
            walker.step(Command(jump=frame == 45), 1 / 60)
        return walker.position.tolist()

    level = level_of(floor(half=2))
    [lift], walker = level.objects, Walker(level, (0, 0, 0))
    carry_on()
    state, place, end = walker.save_state(), lift.position, carry_on()
    lift.position = place
    walker.restore_state(state)
    assert carry_on() == end


def test_a_copy_has_no_body_and_is_not_stopped_by_the_original():
    level = level_of(floor())
    walker = Walker(level, (0, 0, 0), body=level.add(shapes.box()), speed=2)
    twin = copy.copy(walker)
    twin.step(IDLE, 0.1)
    twin.speed = 3
    assert twin.position.tolist() == walker.position.tolist()
    twin.step(FORWARD, 1)
    assert (twin.body, walker.speed, walker.body.position[2]) == (None, 2, 0)


def test_a_state_is_not_restored_into_what_has_been_built_since():
    level = level_of(floor())
    walker = Walker(level, (0, 0, 0))
    state = walker.save_state()
    level.add(shapes.box((1, 3, 1)), (0.7, 1.5, 0))
    walker.restore_state(state)
    assert walker.position == pytest.approx((-0.1, 0, 0), abs=2e-3)


def test_help_explains_every_setting_and_every_field_of_a_command():
    text = pydoc.render_doc(Walker, renderer=pydoc.plaintext)
    settings = [name for name in dir(Walker) if isinstance(getattr(Walker, name), Setting)]
    assert text.count("It starts at") == len(settings) == 18
    assert "In metres a second, from 0 to 1000. It starts at 5." in text
    assert "touches or is in" in text
    for field in dataclasses.fields(Command):
        assert f"\n{field.name}  " in pydoc.getdoc(Command)


def test_a_state_from_another_level_is_refused_and_a_whole_game_can_be_pickled():
    ground = Playground()
    walker = ground.add_walker(0)
    walker.step(FORWARD, 0.3)
    twin, state = pickle.loads(pickle.dumps((walker, walker.save_state())))
    with pytest.raises(ValueError, match="another level"):
        walker.restore_state(state)
    twin.restore_state(state)
    assert play(twin, [(IDLE, 0, 0)])[0][:2] == play(walker, [(IDLE, 0, 0)])[0][:2]
