"""The velocity of the floor, judged from its recent moves.

One frame's move says little: a game may snap a floor into place, or move it only on some frames.
"""

from math import dist, hypot, inf
from typing import NamedTuple

from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import ZERO, plus, scaled

FASTEST_OBJECT = 100.0  # metres a second
_WINDOW = 0.1  # seconds over which moves are averaged
_FEWEST_MOVES = 3  # kept however long they took, so that two can outvote a spike
_LONGEST_PAUSE = 0.25  # seconds; a floor that rests for longer is starting afresh
_OVERDUE = 1.5  # times the longest recent wait for a move, after which the floor has stopped
_SPIKE = 1.5  # times the typical speed, by which a velocity must differ from it to be ignored

_Moves = tuple[tuple[Vec3, float], ...]  # velocities, and how long each lasted


class FloorVelocity(NamedTuple):
    """A judgement, and the moves that it rests on."""

    velocity: Vec3 = ZERO
    moves: _Moves = ()
    waited: float = inf  # seconds since the last move

    def after(self, move: Vec3, dt: float) -> "FloorVelocity":
        """The judgement once the floor has made this move in `dt`."""
        velocity, moves, waited = self.velocity, self.moves, self.waited + dt
        if move == ZERO:
            if waited > _LONGEST_PAUSE:
                return AT_REST
            overdue = not moves or waited > _OVERDUE * max(took for _, took in moves)
            return FloorVelocity(ZERO if overdue else velocity, moves, waited)
        if self.waited > _LONGEST_PAUSE:
            return FloorVelocity(waited=0.0)  # there is no telling how long a first move took
        moves += ((scaled(move, 1 / max(waited, hypot(*move) / FASTEST_OBJECT)), waited),)
        span = sum(took for _, took in moves)
        while len(moves) > _FEWEST_MOVES and span - moves[0][1] > _WINDOW - 1e-9:
            span, moves = span - moves[0][1], moves[1:]
        return FloorVelocity(_mean_without_spikes(moves) if moves[1:] else velocity, moves, 0.0)


AT_REST = FloorVelocity()


def _mean_without_spikes(moves: _Moves) -> Vec3:
    by_speed = sorted((velocity for velocity, _ in moves), key=lambda each: hypot(*each))
    typical = by_speed[(len(by_speed) - 1) // 2]
    total, seconds, tolerance = ZERO, 0.0, _SPIKE * hypot(*typical)
    for velocity, took in moves:
        if dist(velocity, typical) <= tolerance:
            total, seconds = plus(total, scaled(velocity, took)), seconds + took
    return scaled(total, 1 / seconds)
