"""A seeded random player, checked by brute force: python -m benchmarks.soak [LEVEL...]

With no level given, it covers the sample levels that EYELINE_SAMPLES names.
"""

import argparse
import itertools
import math
import random
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

import eyeline
from benchmarks.referee import Referee
from benchmarks.timing import sample_file
from eyeline.movement.walker import Walker

DT = 1 / 60
SCALES = {"pandora.obj": 0.05}
_STEPS_TO_AN_OUTING = 900  # then the player is put down somewhere else
_STEPS_JUDGED_AT_ONCE = 150


@dataclass
class Report:
    """What happened, with the place of each fault."""

    steps: int = 0
    metres: float = 0
    jumps: int = 0
    falls_out: int = 0
    crossed: list[list[float]] = field(default_factory=list)
    inside: list[list[float]] = field(default_factory=list)
    stuck: list[list[float]] = field(default_factory=list)

    @property
    def faults(self) -> dict[str, list[list[float]]]:
        found = {"crossed": self.crossed, "inside": self.inside, "stuck": self.stuck}
        return {kind: places for kind, places in found.items() if places}

    def row(self, name: str) -> str:
        counts = self.steps, round(self.metres), self.jumps, self.falls_out
        faults = len(self.crossed), len(self.inside), len(self.stuck)
        return f"| {name} | {' | '.join(f'{count:,}' for count in (*counts, *faults))} |"


def soak(level: eyeline.Level, steps: int, seed: int = 0) -> Report:
    """Play from the automatic start, and then from places all over the level."""
    chance, report, walker = random.Random(seed), Report(), Walker(level)
    referee = Referee(level.triangles(), walker.radius)
    moves, places = random_moves(chance), _random_places(level, referee, chance)
    while report.steps < steps:
        count = min(_STEPS_JUDGED_AT_ONCE, steps - report.steps)
        _play(walker, moves, count, referee, report)
        if report.steps % _STEPS_TO_AN_OUTING == 0 or report.steps == steps:
            if not can_get_away(level, walker.position.tolist()):
                report.stuck.append(walker.position.tolist())
            if report.steps < steps:
                walker.position = next(places, walker.position)
    return report


def can_get_away(level: eyeline.Level, place: list[float]) -> bool:
    """Whether some half second of walking, jumping or crawling ends half a metre from here."""
    for jump, crouch in ((False, False), (True, False), (False, True), (True, True)):
        for heading in range(0, 360, 15):
            walker = Walker(level, place)
            start = walker.position.tolist()
            for _ in range(45):
                walker.step(eyeline.Command(forward=1, jump=jump, crouch=crouch), DT, heading)
            if math.dist(start, walker.position) > 0.5:
                return True
    return False


def _play(
    walker: Walker,
    moves: Iterator[tuple[eyeline.Command, float, float]],
    count: int,
    referee: Referee,
    report: Report,
) -> None:
    feet, heights, walked, hanging = [walker.position], [height_of(walker)], [], 0
    for _ in range(count):
        command, heading, pitch = next(moves)
        walker.step(command, DT, heading, pitch)
        kinds = [event.kind for event in walker.events]
        report.jumps += kinds.count("jump")
        report.falls_out += kinds.count("respawn")
        walked.append("respawn" not in kinds)
        feet.append(walker.position)
        heights.append(height_of(walker))
        # Neither standing nor falling is stuck too, since there is no jumping out of it.
        held_up = not walker.grounded and abs(feet[-1][1] - feet[-2][1]) < 1e-4
        hanging = hanging + 1 if held_up else 0
        if hanging == 30:
            report.stuck.append(feet[-1].tolist())
    path, tall = np.array(feet), np.array(heights)
    starts, ends = path[:-1][walked], path[1:][walked]
    crossed = referee.crossings(starts, ends, np.minimum(tall[:-1], tall[1:])[walked])
    report.crossed += starts[crossed].tolist()
    report.inside += path[referee.depths(path, tall) > 0].tolist()
    report.metres += float(np.linalg.norm(ends - starts, axis=1).sum())
    report.steps += count


def height_of(walker: Walker) -> float:
    return walker.crouch_height if walker.crouching else walker.height


def random_moves(chance: random.Random) -> Iterator[tuple[eyeline.Command, float, float]]:
    """Commands, each with a heading and a pitch."""
    heading, pitches = 0.0, itertools.cycle((0, 0, -60, 10, 50, -10, -35))
    while True:
        heading = chance.choice((heading, chance.uniform(0, 360), 90.0 * chance.randrange(4)))
        turning = chance.choice((0, 0, chance.uniform(-4, 4)))
        forward, right = chance.choice((1, 1, 1, 1, 0.2, 0, -1)), chance.choice((0, 0, 0, 1, -1))
        sprint, crouch = chance.random() < 0.5, chance.random() < 0.2
        jumpiness = chance.choice((0, 0, 0.03, 0.3))
        pitch = next(pitches)
        for _ in range(chance.randrange(5, 100)):
            heading += turning
            jump = chance.random() < jumpiness
            command = eyeline.Command(forward, right, jump=jump, crouch=crouch, sprint=sprint)
            yield command, heading, pitch


def _random_places(
    level: eyeline.Level, referee: Referee, chance: random.Random
) -> Iterator[list[float]]:
    """Places over upward faces, leaving out sealed gaps that nobody could have walked into."""
    a, b, c = referee.triangles.transpose(1, 0, 2)
    weights = np.sqrt(np.cross(b - a, c - a)[:, 1].clip(0, 100)).cumsum().tolist()
    misses = 0
    while weights[-1] and misses < 1000:
        [triangle] = chance.choices(range(len(a)), cum_weights=weights)
        place = referee.triangles[triangle].mean(axis=0) + np.array((0, 0.2, 0))
        free = not referee.depths(place[None], np.array([1.8]))[0]
        misses += 1
        if free and _has_a_way_out(level, place.tolist()):
            misses = 0
            yield place.tolist()


def _has_a_way_out(level: eyeline.Level, place: list[float]) -> bool:
    walker = Walker(level, place)
    walker.step(eyeline.Command(), 1)
    return can_get_away(level, walker.position.tolist())


def sample_levels() -> list[Path]:
    files = sorted(sample_file("levels").glob("*/*"))
    return [path for path in files if path.suffix in (".glb", ".gltf", ".obj")]


def load(path: Path) -> eyeline.Level:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about looks, which walking does not depend on
        level: eyeline.Level = eyeline.load_level(path, scale=SCALES.get(path.name, 1))
    return level


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("levels", nargs="*", type=Path)
    parser.add_argument("--steps", type=int, default=1_000_000, help="in all")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    paths = options.levels or sample_levels()
    print("| Level | Steps | Metres | Jumps | Falls out | Crossed | Inside | Stuck |")
    print("|---|---|---|---|---|---|---|---|")
    failed = False
    for path in paths:
        report = soak(load(path), math.ceil(options.steps / len(paths)), options.seed)
        print(report.row(path.name), flush=True)
        for kind, places in report.faults.items():
            print(f"{kind}: {places[:5]}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
