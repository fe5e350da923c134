"""Count the rescaled and turned samples that are guessed right: python -m benchmarks.guessing"""

import csv
import os
import sys
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

import numpy as np

import eyeline
from eyeline.formats.meaning.doors import named_as_doors
from eyeline.formats.meaning.words import subjects
from eyeline.formats.sizing.choose import Stated, choose
from eyeline.formats.sizing.named import named_props
from eyeline.formats.sizing.props import Props
from eyeline.formats.sizing.surfaces import Parts

UNITS = {
    "metres": 1.0, "centimetres": 0.01, "millimetres": 0.001, "inches": 0.0254,
    "Quake's units": 1 / 32, "10 times too small": 10.0, "100 times too small": 100.0,
}  # fmt: skip
# Neither says what was done to the copy, and glTF claims metres and Y up.
FILES = {"OBJ": Stated("obj"), "glTF": Stated("gltf", "Khronos glTF Blender I/O")}
NEAR_ENOUGH = 1.5  # times too large or too small
_AXES = {"y": [0, 1, 2], "z": [0, 2, 1]}


def sample_levels(samples: Path) -> Iterator[Path]:
    for folder, prefix in ((samples / "wild", ""), (samples, "levels/")):
        rows = csv.reader((folder / "expected.tsv").read_text("utf-8").splitlines(), delimiter="\t")
        yield from (folder / name for name, *_ in list(rows)[1:] if name.startswith(prefix))


def solids_doors_and_props(path: Path) -> tuple[Parts, Parts, Props]:
    """In metres with Y up, as the level opens."""
    with warnings.catch_warnings(action="ignore", category=eyeline.LevelWarning):
        level = eyeline.load_level(path, auto=True)
    solids = [each for each in level.objects if each.solid]
    doors = [solids[place] for place in named_as_doors([each.name for each in solids])]
    return _parts(solids), _parts(doors), _props(list(level.objects))


def copied(parts: Parts, unit: float, up: str) -> Parts:
    turn = eyeline.transform_matrix((0, 0, 0), eyeline.rotation_x(90 if up == "z" else 0))
    export = np.diag([1 / unit] * 3 + [1]) @ turn.round()
    return [(mesh, export @ transforms) for mesh, transforms in parts]


def main() -> int:
    if not (samples := os.environ.get("EYELINE_SAMPLES")):
        print("Set EYELINE_SAMPLES to the folder of sample levels.", file=sys.stderr)
        return 1
    right: Counter[str] = Counter()
    tried: Counter[str] = Counter()
    for path in sample_levels(Path(samples)):
        solids, doors, props = solids_doors_and_props(path)
        for (name, unit), up, (kind, stated) in product(UNITS.items(), "yz", FILES.items()):
            sizes = {prop: each[:, _AXES[up]] / unit for prop, each in props.items()}
            scale, found = choose(
                copied(solids, unit, up), stated, doors=copied(doors, unit, up), props=sizes
            )
            groups = ["All", name, f"{up.upper()} up", kind]
            groups += ["Already in metres with Y up"] * (unit == 1 and up == "y")
            tried.update(groups)
            if found == up and 1 / NEAR_ENOUGH <= scale / unit <= NEAR_ENOUGH:
                right.update(groups)
            else:
                outcome = f"{scale / unit:.2g} times its size, {found.upper()} up"
                print(f"{path.parent.name} as {kind}, {name}, {up.upper()} up: {outcome}")
    print("\n| Copies | Right |\n|---|---|")
    for group, count in tried.items():
        print(f"| {group} | {right[group]} of {count} ({right[group] / count:.0%}) |")
    return 0


def _parts(things: Iterable[eyeline.LevelObject]) -> Parts:
    transforms = defaultdict(list)
    for thing in things:
        if thing.mesh is not None:
            transforms[thing.mesh].append(thing.transform)
    return [(mesh, np.array(each)) for mesh, each in transforms.items()]


def _props(things: list[eyeline.LevelObject]) -> Props:
    node_of: dict[object, int] = {thing: node for node, thing in enumerate(things)}
    parents = np.array([node_of.get(thing.parent, -1) for thing in things])
    solids = [(thing, thing.mesh) for thing in things if thing.solid and thing.mesh]
    parts = [(mesh, thing.transform[None]) for thing, mesh in solids]
    nodes = np.array([node_of[thing] for thing, _ in solids])
    return named_props(subjects([thing.name for thing in things]), parents, parts, nodes)


if __name__ == "__main__":
    sys.exit(main())
