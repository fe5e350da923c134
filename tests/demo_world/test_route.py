"""A scripted visitor plays the demo with commands alone, as a person at the keys would."""

import math

import numpy as np
import pytest

import eyeline
from eyeline import Command
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms
from eyeline.demos.world.places import land, tower, town, turntable

DT = 1 / 30


class Visitor:
    def __init__(self, world, position=None):
        self.world, self.player = world, eyeline.Player(world.level, position)

    @property
    def feet(self):
        return self.player.walker.position

    @property
    def text(self):
        return " ".join(line for line, _ in self.world.captions)

    def press(self, **keys):
        self.world.update(self.player, DT)
        self.player.update(Command(**keys), DT)

    def wait_until(self, condition, seconds):
        for _ in range(round(seconds / DT)):
            if condition():
                return
            self.press()
        pytest.fail(f"still waiting at {self.feet}")

    def follow(self, place, **keys):
        """Walk until over `place()`, which may be moving."""
        for _ in range(round((5 + math.dist(place()[::2], self.feet[::2])) / DT)):
            x, _, z = place() - self.feet
            if math.hypot(x, z) < 0.35:
                return
            turn = math.degrees(math.atan2(-x, -z)) - self.player.camera.heading
            self.press(forward=min(1, math.hypot(x, z)), yaw=(turn + 180) % 360 - 180, **keys)
        pytest.fail(f"stuck at {self.feet} on the way to {place()}")

    def walk(self, *waypoints, **keys):
        for x, z in waypoints:
            self.follow(lambda x=x, z=z: np.array((x, 0, z)), **keys)

    def fly(self, target, roll):
        """Steer by yaw and pitch about the camera's own axes, rolling all the way."""
        camera = self.player.camera
        for _ in range(round(30 / DT)):
            right, up, back = camera.rotation @ (np.array(target) - camera.position)
            if math.hypot(right, up, back) < 1.5:
                return
            yaw, pitch = np.degrees([math.atan2(-right, -back), math.atan2(up, abs(back))])
            self.press(forward=1, yaw=yaw.clip(-6, 6), pitch=pitch.clip(-6, 6), roll=roll * DT)
        pytest.fail(f"never reached {target}")

    def has_found(self, name):
        return not self.world.level.find(name).visible


def crawl_to_the_grotto(visitor):
    x, _, mouth = plan.TUNNEL
    visitor.walk((x, -7.5), (x, mouth + 1))
    assert "crouch" in visitor.text
    for _ in range(45):
        visitor.press(forward=1)
    assert visitor.feet[2] > mouth - 0.3, "the tunnel should be too low to stand in"
    visitor.walk((x, mouth - 7), crouch=True)
    visitor.walk(plan.GROTTO[::2])
    assert visitor.has_found("Celaeno")
    visitor.walk((x, mouth - 7), (x, mouth + 1), crouch=True)


def climb_the_tower(visitor):
    x, ground, z = plan.TOWER
    degrees = np.arange(0, tower.TURNS * 360 + tower.FIRST_STEP + 45, 30)
    spiral = (forms.circle(2.3, degrees) + plan.TOWER)[:, ::2]
    visitor.walk((x, z + 6), *spiral, (x, z))
    assert visitor.feet[1] == pytest.approx(ground + tower.HEIGHT, abs=0.2)
    assert visitor.has_found("Alcyone")
    visitor.walk(*spiral[::-1], (x, z + 6))
    assert visitor.feet[1] == pytest.approx(ground, abs=0.05)


def ride_the_turntable(visitor):
    platform = visitor.world.level.find("turntable")
    x, top, z = turntable.PERCH

    def on_board(x, z):
        return lambda: platform.position + platform.rotation @ (x, 0, z)

    visitor.wait_until(lambda: math.dist(on_board(x, z + 6)(), visitor.feet) < 3, seconds=25)
    visitor.follow(on_board(x, z + 5.6))
    visitor.follow(on_board(x, z))
    assert visitor.feet[1] == pytest.approx(plan.TERRACE_HEIGHT + top, abs=0.05)
    boarded = visitor.feet
    visitor.wait_until(lambda: visitor.has_found("Electra"), seconds=25)
    assert math.dist(boarded, visitor.feet) > 1, "the ride should have carried the visitor"
    visitor.follow(on_board(x, z + 5.6))


def ride_the_lift(visitor, start, end):
    platform = visitor.world.level.find("lift")
    visitor.wait_until(lambda: abs(platform.position[1] - start) > 1, seconds=20)
    visitor.wait_until(lambda: abs(platform.position[1] - start) < 0.15, seconds=20)
    visitor.walk(plan.LIFT[::2])
    visitor.wait_until(lambda: abs(visitor.feet[1] - end) < 0.15, seconds=10)


def test_the_whole_route_finds_every_star(world):
    visitor = Visitor(world)
    assert visitor.player.mode == "walk"
    assert "0 of 7" in visitor.text

    visitor.walk((0, -7))  # wading through the pool
    assert visitor.has_found("Maia")
    crawl_to_the_grotto(visitor)

    # Through the arcade and up its ramp, which leads to the tower's door.
    visitor.walk((-7.6, -6), (-9.9, -5.5), (-9.9, -3.25), (-13, -3.25), (-13, -18))
    assert visitor.feet[1] == pytest.approx(plan.TERRACE_HEIGHT, abs=0.05)
    climb_the_tower(visitor)

    visitor.walk((-7.2, -23), (-7.2, -34), (-12, -39.5))
    ride_the_turntable(visitor)
    visitor.walk((-6, -39), (-4, -33), (0, -33))
    assert "cross product" in visitor.text

    visitor.walk((14, -30))
    ride_the_lift(visitor, plan.TERRACE_HEIGHT, plan.BRIDGE_HEIGHT)
    visitor.walk(plan.TEMPLE[::2], sprint=True)
    assert visitor.has_found("Taygeta")
    visitor.walk((20, -36), sprint=True)
    ride_the_lift(visitor, plan.BRIDGE_HEIGHT, plan.TERRACE_HEIGHT)

    # Down the stairs, along the colonnade, out of the gate and down the road.
    visitor.walk((14, -30), (0, -30.5), (0, -6.5), (9.9, -5.5), (9.9, -3.25), (13, -3.25))
    visitor.walk((13, 17.75), (0, 17.75), (0, 33))
    visitor.walk(*np.column_stack(town.road(np.linspace(0.1, 1, 12))), sprint=True)
    assert visitor.has_found("Merope")
    assert "6 of 7" in visitor.text
    assert not world.level.find("sun").visible

    visitor.press(next_mode=True)
    visitor.press(next_mode=True)
    assert visitor.player.mode == "6dof"
    for target in ((-110, 35, 25), plan.RINGS, np.add(plan.RINGS, (25, 0, -25))):
        visitor.fly(target, roll=40)
    assert "All seven" in visitor.text
    assert world.level.find("sun").visible


def test_someone_who_falls_from_the_bridge_can_wade_out_and_walk_back(world):
    visitor = Visitor(world, (52, plan.BRIDGE_HEIGHT, -92))
    visitor.wait_until(lambda: visitor.feet[1] < 0 and visitor.player.walker.grounded, seconds=5)
    assert plan.LAKE_HEIGHT - 1 < visitor.feet[1] < plan.LAKE_HEIGHT
    visitor.walk((10, -70), (-27, -60), (-27, 35), (0, 35), (0, 18), sprint=True)
    assert visitor.feet[1] == pytest.approx(0, abs=0.05)


def test_the_lift_never_closes_over_someone_who_pushes_at_it(world):
    visitor = Visitor(world, (14, plan.TERRACE_HEIGHT, -30))
    platform = world.level.find("lift")
    visitor.wait_until(lambda: platform.position[1] > 8, seconds=10)
    visitor.press(yaw=plan.BRIDGE_HEADING - visitor.player.camera.heading)
    lowest = math.inf
    for _ in range(round(12 / DT)):
        visitor.press(forward=1)
        lowest = min(lowest, visitor.feet[1])
    assert lowest > plan.TERRACE_HEIGHT - 0.01
    assert math.dist(visitor.feet[::2], plan.LIFT[::2]) < 1.6


def test_the_star_by_the_telescope_is_too_high_to_jump_for(world):
    x, _, z = world.level.find("Electra").position
    visitor = Visitor(world, (x, plan.TERRACE_HEIGHT + 0.2, z))
    highest = 0
    for _ in range(40):
        visitor.press(jump=True)
        highest = max(highest, visitor.feet[1])
    assert highest > plan.TERRACE_HEIGHT + 0.8
    assert not visitor.has_found("Electra")


def test_the_valley_has_no_slope_to_be_trapped_by_and_its_rim_cannot_be_climbed(still_world):
    ground = still_world.level.find("ground").mesh
    slopes = np.degrees(np.arccos(ground.normals[ground.faces[:, 0], 1]))
    reach = np.hypot(*(ground.positions[ground.faces] - land.CENTRE)[..., ::2].T).max(axis=0)
    assert slopes[reach < 900].max() < 44
    assert slopes[reach > 0.945 * land.RADIUS].min() > 50
