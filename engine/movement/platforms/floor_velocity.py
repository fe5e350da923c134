"""The velocity of the floor, judged from its recent moves.

One frame's move says little: a game may snap a floor into place, or move it only on some frames.
"""

from collections import deque
from math import dist, hypot, inf

from eyeline.maths.arrays import Vec3
from eyeline.movement.platforms.riding import FASTEST_OBJECT
from eyeline.movement.vectors import ZERO, plus, scaled

_WINDOW = 0.1  # seconds over which moves are averaged
_FEWEST_MOVES = 3  # kept however long they took, so that two can outvote a spike
_LONGEST_PAUSE = 0.25  # seconds; a floor that rests for longer is starting afresh
_OVERDUE = 1.5  # times the longest recent wait for a move, after which the floor has stopped
_SPIKE = 1.5  # times the typical speed, by which a velocity must differ from it to be ignored


class FloorVelocity:
    """Follows the frames spent on the ground. A jump leaves it as it was, ready for the next."""

    def __init__(self) -> None:
        self._moves: deque[tuple[Vec3, float]] = deque()  # velocities, and how long each lasted
        self._waited = inf  # seconds since the last move
        self._floor, self._velocity = -1, ZERO

    def after(self, floor: int, move: Vec3, dt: float) -> Vec3:
        """The velocity, once the object with the serial `floor` has made this move in `dt`."""
        if floor != self._floor:
            # A floor that goes the same way may well be another part of the same vehicle.
            self._floor, (x, y, z) = floor, self._velocity
            if move[0] * x + move[1] * y + move[2] * z <= 0:
                self._forget()
        if move != ZERO:
            self._note(move, self._waited + dt)
            self._waited = 0.0
            return self._velocity
        self._waited += dt
        if not self._moves or self._waited > _OVERDUE * max(took for _, took in self._moves):
            self._velocity = ZERO
        if self._moves and self._waited > _LONGEST_PAUSE:
            self._forget()
        return self._velocity

    def _forget(self) -> None:
        self._moves.clear()
        self._waited, self._velocity = inf, ZERO

    def _note(self, move: Vec3, seconds: float) -> None:
        if self._waited > _LONGEST_PAUSE:
            return  # there is no telling how long a first move took
        moves = self._moves
        moves.append((scaled(move, 1 / max(seconds, hypot(*move) / FASTEST_OBJECT)), seconds))
        span = sum(took for _, took in moves)
        while len(moves) > _FEWEST_MOVES and span - moves[0][1] > _WINDOW - 1e-9:
            span -= moves.popleft()[1]
        if len(moves) > 1:
            self._velocity = self._mean_without_spikes()

    def _mean_without_spikes(self) -> Vec3:
        by_speed = sorted((velocity for velocity, _ in self._moves), key=lambda each: hypot(*each))
        typical = by_speed[(len(by_speed) - 1) // 2]
        total, seconds, tolerance = ZERO, 0.0, _SPIKE * hypot(*typical)
        for velocity, took in self._moves:
            if dist(velocity, typical) <= tolerance:
                total, seconds = plus(total, scaled(velocity, took)), seconds + took
        return scaled(total, 1 / seconds)
