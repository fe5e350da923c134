"""A body that walks, jumps, climbs and swims through a level."""

from copy import copy
from math import ceil, hypot, inf
from typing import Self

from eyeline.collision.crowd import Member
from eyeline.collision.stand_ins import make_stand_ins
from eyeline.level.level import Level, store_of
from eyeline.level.objects import LevelObject
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, snapshot
from eyeline.movement.attributes import FixedAttributes
from eyeline.movement.command import Command
from eyeline.movement.contacts import bodies
from eyeline.movement.contacts.touching import touched_by
from eyeline.movement.events import WalkEvent
from eyeline.movement.frame import STEP, begin_frame, take_step
from eyeline.movement.placement.arriving import arrive
from eyeline.movement.placement.placing import feet_under
from eyeline.movement.placement.start import Spot, find_start
from eyeline.movement.platforms.riding import UNSURE_FRAMES
from eyeline.movement.readings import Reading
from eyeline.movement.settings import WalkSettings
from eyeline.movement.state import WalkerState
from eyeline.movement.vectors import ZERO, minus, plus
from eyeline.movement.walking import steering
from eyeline.movement.walking.mover import Mover

_FASTEST = 1e4  # metres a second


class Walker(WalkSettings, FixedAttributes):
    """An upright capsule that slides along walls, climbs stairs and ladders, swims and rides.

    level     what it walks on
    position  the feet, in metres. With None it takes the level's start, or finds a place to stand
    body      an object that then follows the feet and the heading. Rays hit it, and other walkers
              cannot pass through this one until it is hidden or removed

    The other keywords are the settings below, such as `speed=7`. `copy.copy(walker)` gives a
    walker with no body that goes on by itself from the same state, to see where a move would end.
    """

    __slots__ = ("__weakref__", "_level", "_mover", "_placements", "_spot")

    def __init__(
        self,
        level: Level,
        position: VectorLike | None = None,
        *,
        body: LevelObject | None = None,
        **settings: float,
    ) -> None:
        super().__init__(settings)
        self._start_afresh(self._set_up(level, position, body))

    def __repr__(self) -> str:
        return f"<Walker at {self.position.round(3).tolist()}>"

    def __copy__(self) -> Self:
        twin = type(self).__new__(type(self))
        for name in ("_level", "_placements", "_settings", "_spot"):
            setattr(twin, name, getattr(self, name))
        getattr(twin, "__dict__", {}).update(getattr(self, "__dict__", {}))
        twin._take_on(self.save_state(), None)
        twin._mover.events = list(self._mover.events)
        twin._mover.others.copied_from = self._mover.others.me or self._mover.others.copied_from
        return twin

    @property
    def position(self) -> Floats:
        """The feet, in metres. Setting it keeps the velocity, and moves clear of what is there."""
        return snapshot(self._mover.state.feet)

    @position.setter
    def position(self, value: VectorLike) -> None:
        self._put(checks.vector(value, "position"), self._mover.state.velocity)

    @property
    def velocity(self) -> Floats:
        """Metres a second, a platform's included. Set it for a jump pad or a knock."""
        return snapshot(plus(self._mover.state.velocity, self._mover.state.carried))

    @velocity.setter
    def velocity(self, value: VectorLike) -> None:
        state, velocity = self._mover.state, checks.vector(value, "velocity")
        checks.between(hypot(*velocity), 0, _FASTEST, "the size of velocity")
        x, y, z = minus(velocity, state.carried)
        if (state.ladder or state.ledge) and hypot(*minus((x, y, z), state.velocity)) > 1e-9:
            state.ladder, state.ledge, state.let_go, state.way = None, None, True, "falling"
        state.velocity = x, 0.0 if state.ground else y, z
        if state.ground and y > 1e-9:
            self._mover.leave_ground(y)
            state.since_ground = inf  # no late jump, since the ground was not left by walking

    @property
    def grounded(self) -> bool:
        """Whether it stands on something. It does not while it swims or holds a ladder."""
        return self._mover.state.ground is not None

    @property
    def ground(self) -> LevelObject | None:
        """The object underfoot, or None."""
        return self._mover.underfoot()

    @property
    def crouching(self) -> bool:
        """Whether it is crouching. It stands up only where there is room."""
        return self._mover.state.crouching

    @Reading
    def swimming(self) -> bool:
        """Whether it is in water too deep to wade."""
        return self._mover.state.way == "swimming"

    @Reading
    def climbing(self) -> bool:
        """Whether it is holding a ladder."""
        return self._mover.state.ladder is not None

    @Reading
    def touching(self) -> tuple[LevelObject, ...]:
        """The visible objects that it touches or is in: solid or not, volumes, and other bodies."""
        return touched_by(self._mover)

    @Reading
    def body(self) -> LevelObject | None:
        """The object that was given to follow this walker, or None."""
        me = self._mover.others.me
        return me.body if me else None

    @property
    def eye_height(self) -> float:
        """Metres from the feet to the eye, as the walker now stands or crouches."""
        return self._settings.eye_height_when(crouching=self._mover.state.crouching)

    @property
    def heading(self) -> float:
        """Degrees: the way to face at the start, then the last step's heading plus any turn of
        the floor. Pass it to the next step to turn with a turntable."""
        return self._mover.state.heading

    @property
    def events(self) -> tuple[WalkEvent, ...]:
        """What happened in the last step, in order."""
        return tuple(self._mover.events)

    def step(self, command: Command, dt: float, heading: float = 0, pitch: float = 0) -> None:
        """Advance `dt` seconds, at most two.

        heading  degrees: 0 faces -Z, and 90 faces -X. The command's `yaw` is ignored
        pitch    degrees above the horizon that it looks, which steers it in water and on ladders
        """
        dt, heading = steering.checked_frame(command, dt), checks.number(heading, "heading")
        self._begin_frame(command, dt, heading, checks.between(pitch, -90, 90, "pitch"))
        pieces = ceil(dt / STEP - 1e-6) or int(dt > 0)
        for _ in range(pieces):
            self._take_step(command, dt / pieces)
        bodies.move_body(self._mover, self._mover.state.feet)

    def save_state(self) -> WalkerState:
        """All that changes as it moves, in one value for `restore_state`. Settings are apart."""
        state = copy(self._mover.state)
        state.restless, state.level = self._mover.nearby.restless, self._level
        return state

    def restore_state(self, state: WalkerState) -> None:
        """Go back to a saved moment, so that the same commands give the same path again.

        Put back any objects that have moved first. A state can be used any number of times.
        """
        if checks.instance(state, WalkerState, "state").level is not self._level:
            raise ValueError("state was saved by a walker in another level")
        self._take_on(copy(state), self._mover.others.me)
        mover = self._mover
        if not mover.footing.capsule.fits(state.feet) and state.carried == ZERO:
            arrive(mover, state.feet, state.velocity)  # something has been built there since
        bodies.show_to_others(mover)
        self._placed()

    @classmethod
    def _waiting(
        cls,
        level: Level,
        position: VectorLike | None,
        body: LevelObject | None,
        settings: dict[str, float],
    ) -> Self:
        """One that may never walk, and so has no dense mesh simplified for it yet."""
        walker = cls.__new__(cls)
        WalkSettings.__init__(walker, settings)
        feet = walker._set_up(level, position, body)
        walker._put(feet, ZERO)
        return walker

    def _set_up(self, level: Level, position: VectorLike | None, body: LevelObject | None) -> Vec3:
        """Returns where to start."""
        self._level = checks.instance(level, Level, "level")
        feet = None if position is None else checks.vector(position, "position")
        self._spot: Spot | None = None  # the start, if it had to be found
        self._placements = 0  # counts jumps in position, which a view must not smooth over
        me = None if body is None else bodies.join_crowd(store_of(level), body)
        self._mover = Mover(
            store_of(level), WalkerState(ZERO, ZERO), self._settings, me, exact=True
        )
        self._mover.state.origin = feet or self._first_place()
        return self._mover.state.origin

    def _begin_frame(self, command: Command, dt: float, heading: float, pitch: float) -> float:
        mover = self._mover
        mover.state.heading, mover.state.pitch = heading, pitch
        resized = mover.settings is not self._settings and mover.refit(self._settings)
        turned = begin_frame(mover, command, dt)
        if resized and not mover.footing.capsule.fits(mover.state.feet):
            self._put(mover.state.feet, mover.state.velocity)
        return turned

    def _take_step(self, command: Command, dt: float) -> None:
        if not take_step(self._mover, command, dt):
            self._placements += 1

    def _first_place(self) -> Vec3:
        state = self._mover.state
        if start := self._level.start:
            state.heading = start.heading
            point = checks.vector(start.position, "position")
            return self._feet_under(point) if start.at_eye else point
        if spot := find_start(self._mover.standing):
            state.heading, self._spot = spot.heading, spot
            return spot.feet
        (x0, _, z0), (x1, top, z1) = (corner.tolist() for corner in self._level.bounds)
        return (x0 + x1) / 2, top, (z0 + z1) / 2

    def _feet_under(self, eye: Vec3) -> Vec3:
        eye_height = self._settings.eye_height_when(crouching=False)
        return feet_under(store_of(self._level), eye, eye_height)

    def _start_afresh(self, feet: Vec3) -> None:
        """Start at rest on the floor here, so that nothing of the past can alter the path."""
        make_stand_ins(store_of(self._level))
        old = self._mover.state
        # Triggers are kept so that every enter has its leave, and `carried` to be read until then.
        state = WalkerState(feet, feet, heading=old.heading, triggers=old.triggers)
        state.floor, state.carried = old.floor, old.carried
        self._take_on(state, self._mover.others.me)
        arrive(self._mover, feet, ZERO, depth=self.height)
        state.origin, state.untimed = state.feet, ZERO
        state.unsure = UNSURE_FRAMES
        self._placed()

    def _take_on(self, state: WalkerState, me: Member | None) -> None:
        self._mover = Mover(store_of(self._level), state, self._settings, me)

    def _put(self, feet: Vec3, velocity: Vec3) -> None:
        self._mover.refit(self._settings)
        arrive(self._mover, feet, velocity)
        self._placed()

    def _placed(self) -> None:
        self._placements += 1
        bodies.move_body(self._mover, self._mover.state.feet)
