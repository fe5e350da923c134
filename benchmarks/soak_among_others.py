"""Random walkers with bodies in a moving room with volumes: python -m benchmarks.soak_among_others

Everything is judged by brute force, in the room's own space.
"""

import argparse
import random
from collections import Counter

import numpy as np

from benchmarks.playground import PLACES, Playground
from benchmarks.referee import Array, Referee
from benchmarks.soak import DT, height_of, random_moves

VELOCITIES = ((0, 0, 0), (20, 0, 0), (0, -20, 0), (0, 20, 0), (-9, 7, 13))
FAULTS = ("crossed", "inside", "overlapped", "trigger wrong", "fell out")
_STEPS_TO_AN_OUTING = 300  # then each walker is put down somewhere else
_GRAZE = 1e-3  # metres from a trigger within which either answer is right


def soak(
    velocity: tuple[float, float, float], steps: int, seed: int = 0, count: int = 6
) -> Counter[str]:
    """How often each event and each way of moving came up, and each of `FAULTS`."""
    chance, ground, tally = random.Random(seed), Playground(velocity), Counter[str]()
    walkers = [ground.add_walker(number) for number in range(count)]
    referee = Referee(ground.solid_triangles(), walkers[0].radius)
    zones = np.array([np.concatenate(each.bounds) for each in ground.triggers])
    moves = [random_moves(chance) for _ in walkers]
    reported = np.zeros((count, len(zones)), dtype=bool)
    for step in range(steps):
        if step % _STEPS_TO_AN_OUTING == _STEPS_TO_AN_OUTING - 1:
            for walker in walkers:
                walker.position = ground.room.position + chance.choice(PLACES)
        before = np.array([each.position for each in walkers]) - ground.room.position
        were = np.array([height_of(each) for each in walkers])
        ground.advance(DT)
        for number, walker in enumerate(walkers):
            command, heading, pitch = next(moves[number])
            walker.step(command, DT, heading, pitch)
            tally.update(event.kind for event in walker.events)
            tally.update(name for name in ("swimming", "climbing") if getattr(walker, name))
            for event in walker.events:
                if event.kind in ("enter", "leave") and event.object:
                    zone, entered = ground.triggers.index(event.object), event.kind == "enter"
                    tally["trigger wrong"] += int(reported[number, zone] == entered)
                    reported[number, zone] = entered
        feet = np.array([each.position for each in walkers]) - ground.room.position
        heights = np.array([height_of(each) for each in walkers])
        gaps = _gaps_between(feet, heights, referee.radius)
        to_zones = _gaps_to_boxes(feet, heights, referee.radius, zones)
        tally["crossed"] += int(referee.crossings(before, feet, np.minimum(were, heights)).sum())
        tally["inside"] += int((referee.depths(feet, heights) > 0).sum())
        tally["overlapped"] += int((gaps < 0).sum())
        tally["side by side"] += int((gaps < 0.01).sum())
        tally["trigger wrong"] += int(
            (((to_zones < 0) != reported) & (abs(to_zones) > _GRAZE)).sum()
        )
    tally["fell out"] = tally.pop("respawn", 0)
    return tally


def _gaps_between(feet: Array, heights: Array, radius: float) -> Array:
    """For each pair of upright capsules."""
    a, b = np.triu_indices(len(feet), 1)
    lows, highs = feet[:, 1] + radius, feet[:, 1] + heights - radius
    rise = np.maximum(lows[a] - highs[b], lows[b] - highs[a]).clip(0)
    return np.asarray(np.hypot(np.hypot(*(feet[a] - feet[b])[:, ::2].T), rise) - 2 * radius)


def _gaps_to_boxes(feet: Array, heights: Array, radius: float, boxes: Array) -> Array:
    lows, highs = feet.copy(), feet.copy()
    lows[:, 1] += radius
    highs[:, 1] += heights - radius
    apart = np.maximum(boxes[:, :3] - highs[:, None], lows[:, None] - boxes[:, 3:]).clip(0)
    return np.asarray(np.linalg.norm(apart, axis=2) - radius)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=3000, help="for each walker and velocity")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    columns = ("jump", "enter", "swimming", "climbing", "side by side", *FAULTS)
    print(
        f"| Velocity | {' | '.join(map(str.capitalize, columns))} |\n|---|{'---|' * len(columns)}"
    )
    failed = False
    for number, velocity in enumerate(VELOCITIES):
        tally = soak(velocity, options.steps, options.seed * len(VELOCITIES) + number)
        print(f"| {velocity} | {' | '.join(f'{tally[each]:,}' for each in columns)} |", flush=True)
        failed |= any(tally[each] for each in FAULTS)
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
