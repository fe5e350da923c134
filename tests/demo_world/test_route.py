"""A scripted visitor plays the demo with commands alone, as a person at the keys would."""

import math

import numpy as np
import pytest

import eyeline
from eyeline import Command
from eyeline.app.aids.doors import Doors
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, palette
from eyeline.demos.world.moving import turntable
from eyeline.demos.world.places import land, tower, town

DT = 1 / 30
DAY = palette.LIGHTING


class Visitor:
    def __init__(self, world, position=None):
        self.world, self.player = world, eyeline.Player(world.level, position)
        self.doors = Doors(world.level, world.doors)

    @property
    def feet(self):
        return self.player.walker.position

    @property
    def text(self):
        return " ".join(line for line, _ in self.world.captions)

    def press(self, **keys):
        self.world.update(self.player, DT)
        self.doors.update(DT)
        self.player.update(Command(**keys), DT)

    def hold(self, seconds, **keys):
        for _ in range(round(seconds / DT)):
            self.press(**keys)

    def face(self, heading):
        self.press(yaw=heading - self.player.camera.heading)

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


def search_the_crypt(visitor):
    """In by the door, and out by the well."""
    x, _, sill = plan.DOOR
    visitor.walk((x, -7), (x, sill + 1))
    visitor.hold(1, forward=1)
    assert visitor.feet[2] > sill - 0.5, "the door should be shut"
    assert visitor.doors.is_one_shut_near(visitor.player)
    visitor.doors.use(visitor.player)
    visitor.walk((x, sill - 4.2), (x + 4.7, sill - 4.2), (x + 4.7, sill - 21))
    assert max(visitor.world.lighting.sky_light) < 0.01
    assert "torch" in visitor.text
    visitor.walk(plan.CRYPT_END[::2], (x, plan.WELL[2] + 1))
    assert visitor.has_found("Atlas")
    visitor.walk((x, plan.WELL[2] - 2))
    assert visitor.feet[1] == pytest.approx(plan.TERRACE_HEIGHT, abs=0.3)
    assert visitor.world.lighting == DAY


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
    assert "0 of 9" in visitor.text

    visitor.walk((0, 5))
    assert not visitor.has_found("Pleione"), "it should take a dive"
    visitor.hold(2, crouch=True)
    visitor.walk((0, 2), crouch=True)
    assert visitor.has_found("Pleione")
    visitor.hold(2, jump=True)
    visitor.walk((0, -7))
    assert visitor.has_found("Maia")
    search_the_crypt(visitor)
    visitor.walk((5.5, -40.5), (4, -31), (0, -30.5), (0, -7))
    crawl_to_the_grotto(visitor)

    # Through the arcade and up its ramp, which leads to the tower's door.
    visitor.walk((-7.6, -6), (-9.9, -5.5), (-9.9, -3.25), (-13, -3.25), (-13, -18))
    assert visitor.feet[1] == pytest.approx(plan.TERRACE_HEIGHT, abs=0.05)
    climb_the_tower(visitor)

    visitor.walk((-7.2, -23), (-7.2, -34), (-12, -39.5))
    ride_the_turntable(visitor)
    visitor.walk((-6, -39), (0, -39), (5.5, -43))
    assert "cross product" in visitor.text

    visitor.walk((10.5, -40.5), (14, -30))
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
    assert "8 of 9" in visitor.text
    assert not world.level.find("sun").visible

    visitor.press(next_mode=True)
    visitor.press(next_mode=True)
    assert visitor.player.mode == "6dof"
    for target in ((-110, 35, 25), plan.RINGS, np.add(plan.RINGS, (25, 0, -25))):
        visitor.fly(target, roll=40)
    assert "All nine" in visitor.text
    assert world.level.find("sun").visible


def test_holding_forward_swims_the_pool_and_ends_at_the_lookout_by_night(world):
    visitor, swum = Visitor(world), 0
    for _ in range(round(30 / DT)):
        visitor.press(forward=1)
        swum += DT * visitor.player.walker.swimming
    assert swum > 4
    assert visitor.has_found("Maia")
    assert math.dist(visitor.feet, plan.LOOKOUT) < 4.5
    assert world.lighting.sky_light == pytest.approx(palette.NIGHT.sky_light)

    visitor.walk((0, -36), (0, -30), (0, -36))
    assert world.lighting.sky_light == pytest.approx(palette.NIGHT.sky_light), "the night stays"
    visitor.walk(plan.SUN_STONE[::2])
    visitor.wait_until(lambda: world.lighting == DAY, seconds=9)


def test_walking_round_the_moon_gate_keeps_the_day(world):
    visitor = Visitor(world, (4, plan.TERRACE_HEIGHT, -30))
    visitor.walk((4, -36), (0, -36))
    assert world.lighting == DAY


def test_the_lookouts_ladder_leads_down_to_the_hillside_and_up_again(world):
    visitor, (x, top, z) = Visitor(world, plan.LOOKOUT), plan.LOOKOUT
    visitor.face(-90)
    visitor.hold(1.5, forward=-1)
    assert visitor.player.walker.climbing
    visitor.hold(4, forward=-1)
    assert visitor.feet[1] == pytest.approx(land.height(*visitor.feet[::2]), abs=0.3)
    visitor.walk((x, z))
    assert visitor.feet[1] == pytest.approx(top, abs=0.05)


def test_someone_who_falls_from_the_bridge_can_swim_out_and_walk_back(world):
    visitor = Visitor(world, (52, plan.BRIDGE_HEIGHT, -92))
    visitor.wait_until(lambda: visitor.player.walker.swimming, seconds=5)
    visitor.hold(3, crouch=True)
    assert plan.LAKE_HEIGHT - 5.1 < visitor.feet[1] < plan.LAKE_HEIGHT - 2
    visitor.hold(3, jump=True)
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
