"""On a ladder."""

from math import inf, sqrt

from eyeline.collision.capsule import SKIN
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.contacts.ladders import SQUARELY, Ladder, is_near_a_ladder, ladder_at
from eyeline.movement.platforms.riding import board
from eyeline.movement.vectors import ZERO, dot, minus, raised, scaled, turned
from eyeline.movement.walking import steering
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import levelled
from eyeline.movement.ways.mantling import Mantling, take_ledge

_LOOKING_DOWN, _LOOKING_UP = -25.0, 15.0  # degrees
_SIDEWAYS = 0.5  # of the climbing speed
_PUSH_OFF = 0.6  # of the walking speed and of a jump's, on letting go
_REACH = 0.5  # body heights above a ladder's top at which a floor can still be reached


class Climbing:
    """`state.ladder` is the level way from the climber to the ladder, and to any wall behind it."""

    name = "climbing"

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        state = mover.state
        if not mover.nearby.store.volume_rows or not mover.settings.climb_speed:
            state.ladder = None
        elif state.ladder is None:
            moving = bool(command.forward or command.right)
            state.let_go &= moving and state.way == "falling"
            if moving and not state.let_go and is_near_a_ladder(mover):
                x, z = steering.wish(command, state.heading)
                self._catch_hold(mover, command, levelled((x, 0.0, z)))
        elif state.since_press < inf:
            self._let_go(mover, state.ladder)
        return state.ladder is not None

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        state, settings = mover.state, mover.settings
        if (ladder := ladder_at(mover, state.ladder or ZERO)) is None:
            state.ladder = None
            return
        board(mover, ladder.row)
        state.ladder = way = ladder.way
        start, pace = state.feet, settings.climb_speed * dt
        rise = _effort(mover, command, way) * pace
        if rise > 0 and ladder.above < settings.height and self._step_off(mover, ladder):
            Mantling().advance(mover, command, dt)
            return
        rise, side = min(rise, max(0.0, ladder.above)), turned(way, -90)
        aside = dot(turned((float(command.right), 0.0, 0.0), state.heading), side)
        mover.slide(raised(scaled(side, max(-1, min(1, aside)) * _SIDEWAYS * pace), rise))
        # It hangs one radius from the ladder's back, and closes on that only while going up.
        closer = max(-pace, min(pace * (rise > 0), ladder.back - settings.radius - 2 * SKIN))
        if abs(state.feet[1] - start[1]) < abs(rise) / 2:
            if rise < 0 and _is_at_the_foot(mover, ladder):
                state.ladder, state.velocity = None, ZERO
                mover.settle()
                return
            if rise < 0 or ladder.front < settings.radius:
                closer = -pace  # out round the edge of the floor at the top
        if closer < 0:
            mover.slide(scaled(way, closer))  # and over the end of a solid ladder
        else:
            state.feet = mover.footing.capsule.sweep(state.feet, scaled(way, closer))[0]
            mover.path.append(state.feet)
        state.velocity = scaled(minus(state.feet, start), 1 / dt)

    def _catch_hold(self, mover: Mover, command: Command, wish: Vec3) -> None:
        state = mover.state
        ladder = ladder_at(mover, wish)
        if ladder is None or dot(ladder.way, wish) < SQUARELY:
            return
        if _leads_down(mover, ladder):
            if ladder.front > mover.settings.radius or _is_at_the_foot(mover, ladder):
                return
            way = scaled(ladder.way, -1)
        elif _is_ahead(mover, ladder):
            way = ladder.way
            if state.ground and _effort(mover, command, way) <= 0:
                return
        else:
            return
        state.ladder, state.ground, state.slopes, state.walls = way, None, (), ()
        state.since_press = state.since_ground = inf

    def _let_go(self, mover: Mover, way: Vec3) -> None:
        state, settings = mover.state, mover.settings
        up = _PUSH_OFF * sqrt(2 * settings.gravity * settings.jump_height)
        state.velocity = raised(scaled(way, -_PUSH_OFF * settings.speed), up)
        state.ladder, state.let_go, state.since_press = None, True, inf
        mover.report("jump", up)

    def _step_off(self, mover: Mover, ladder: Ladder) -> bool:
        state, settings = mover.state, mover.settings
        feet, step = state.feet[1], settings.step_height
        lowest = max(feet - step, feet - ladder.below + step)  # not the floor at its foot
        highest = feet + (settings.radius if ladder.above > SKIN else _REACH * settings.height)
        reach = max(ladder.back, 0.0) + settings.radius
        return lowest < highest and take_ledge(mover, ladder.way, reach, lowest, highest)


def _effort(mover: Mover, command: Command, way: Vec3) -> float:
    """From -1, straight down, to 1. Forward is up, unless looking down or out over the drop."""
    state, forward = mover.state, max(-1.0, min(1.0, float(command.forward)))
    facing_away = dot(turned((0.0, 0.0, -1.0), state.heading), way) < -SQUARELY
    if state.pitch < (_LOOKING_UP if facing_away else _LOOKING_DOWN):
        return -abs(forward)
    return forward


def _is_at_the_foot(mover: Mover, ladder: Ladder) -> bool:
    """Whether too little of it is left below to climb down."""
    return ladder.below < mover.settings.step_height + mover.settings.radius


def _leads_down(mover: Mover, ladder: Ladder) -> bool:
    """Whether the walker is at the top of a ladder, and heading out over it."""
    state, settings = mover.state, mover.settings
    from_floor = state.ground or state.since_ground < settings.coyote_time
    if not from_floor or ladder.below <= settings.step_height:
        return False
    if ladder.above > settings.height and state.pitch > _LOOKING_DOWN:
        return False
    capsule, close = mover.footing.capsule, settings.radius + 2 * SKIN
    # From a little higher, to pass over the end of a solid ladder that stands proud of the floor.
    start = capsule.sweep(state.feet, (0.0, min(settings.step_height, settings.radius), 0.0))[0]
    drop = 0.0, state.feet[1] - start[1] - settings.step_height - SKIN, 0.0
    # Well clear, for one that is set back from the edge; and close, for one in a hatch.
    for clear in (ladder.back + 2 * settings.radius, ladder.back + close, ladder.front + close):
        out, wall = capsule.sweep(start, scaled(ladder.way, max(0.0, clear)))
        if wall and wall.fraction * clear < ladder.back:
            return False  # it is on the far side of a hole, against a wall
        if not capsule.sweep(out, drop)[1]:
            return True
    return False


def _is_ahead(mover: Mover, ladder: Ladder) -> bool:
    """Whether the walker is going into a ladder, and not away from its wall or off its top."""
    least = mover.settings.step_height if mover.state.ground else 0.0  # less needs no climbing
    if ladder.above < least + SKIN or ladder.back < 0:
        return False
    capsule, feet, way = mover.footing.capsule, mover.state.feet, ladder.way
    if capsule.sweep(feet, scaled(way, ladder.back))[1]:
        return True
    if ladder.front < -min(capsule.radius, ladder.back):
        return False  # on the way out of it, as after climbing down
    # A thick one is as wide as it is deep, and only its wall tells which way it faces.
    probes = [scaled(way, min(0.0, ladder.front))]
    if (thickness := ladder.back - ladder.front) > capsule.radius:
        probes += [scaled(turned(way, side), thickness) for side in (90, -90)]
    return not any(capsule.sweep(feet, p)[1] for p in probes)
