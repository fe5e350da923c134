"""Frame times in a 1280x720 window with no vsync or multisampling, from one flip to the next."""

import json
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

import eyeline
from benchmarks import city, paths
from benchmarks.paths import Poses
from benchmarks.peers.protocol import LAPS
from benchmarks.timing import Comparison, sample_file

_MOVERS = 1000


@dataclass
class Run:
    """One way of drawing one path."""

    level: eyeline.Level
    poses: Poses
    shadows: bool = False
    occlusion: bool = True
    each_frame: Callable[[], None] = lambda: None


def run() -> Iterator[Comparison]:
    level, street = city.build_level(), paths.street()
    plain, big, shadowed, moving = frame_times(
        Run(level, street),
        Run(city.build_level(316), street),
        Run(level, street, shadows=True),
        with_traffic(street),
    )
    panda = _peer("panda", street, "city", "vertex")
    yield Comparison("City street", "Panda3D, tuned by hand", plain, panda, "0.25")
    yield Comparison(
        "City street", "raylib, instanced", plain, _peer("instanced_raylib", street), ""
    )
    yield Comparison("Ten times the city", "the city", big, plain, "1.5")
    yield Comparison("City street with shadows", "without", shadowed, plain, "2")
    yield Comparison(
        f"City street, {_MOVERS:,} objects moving", "none moving", moving, plain, "1.5"
    )

    little_hidden = {"City from the air": (level, paths.air()), "One small room": paths.room()}
    for name, scene in little_hidden.items():
        culled, unculled = frame_times(Run(*scene), Run(*scene, occlusion=False))
        yield Comparison(name, "`occlusion=False`", culled, unculled, "1.1")
    small, large = (_megabytes(blocks) for blocks in (100, 316))
    print(f"Memory: {small:.0f} MB for the city, {large:.0f} MB for ten times", file=sys.stderr)

    path = sample_file("levels/zdm2/zdm2.glb")
    level = eyeline.load_level(path)
    walk = paths.walk(level)
    [ours] = frame_times(Run(level, walk))
    for lighting, target in (("pixel", "1"), ("vertex", "")):
        theirs = _peer("panda", walk, str(path), lighting)
        yield Comparison(
            "A walk through zdm2", f"Panda3D, lit per {lighting}", ours, theirs, target
        )


def frame_times(*runs: Run) -> list[list[float]]:
    """Each run's frames. The runs take turns lap by lap, so that noise falls on all alike."""
    seconds: list[list[float]] = [[] for _ in runs]
    with eyeline.Window("Benchmark", (1280, 720), vsync=False, samples=0) as window:
        renderers = [eyeline.Renderer(window.ctx, r.level, r.shadows, r.occlusion) for r in runs]
        camera, frames = eyeline.Camera(), window.frames()
        next(frames)
        for _ in range(LAPS + 1):
            for each, renderer, times in zip(runs, renderers, seconds, strict=True):
                for eye, target in each.poses:
                    start = time.perf_counter()
                    each.each_frame()
                    camera.position = eye
                    camera.look_at(target)
                    renderer.draw(camera)
                    next(frames)
                    times.append(time.perf_counter() - start)
    return [times[len(each.poses) :] for each, times in zip(runs, seconds, strict=True)]


def with_traffic(poses: Poses) -> Run:
    """The trees nearest the path circle about their places, moved one at a time."""
    level = city.build_level()
    trees = [each for each in level.objects if each.name == "tree"]
    places = np.array([tree.position for tree in trees])
    nearest = np.linalg.norm(places, axis=1).argsort()[:_MOVERS]
    movers = [(trees[index], *places[index].tolist()) for index in nearest]
    turns = iter(range(sys.maxsize))

    def move() -> None:
        dx, _, dz = eyeline.rotate((0.5, 0, 0), (0, 1, 0), 6 * next(turns)).tolist()
        for tree, x, y, z in movers:
            tree.position = x + dx, y, z + dz

    return Run(level, poses, each_frame=move)


def _megabytes(blocks: int) -> float:
    """What Python and numpy hold for a city that has been drawn. The GPU holds only its meshes."""
    tracemalloc.start()
    scene = Run(city.build_level(blocks), paths.street()[:2])
    frame_times(scene)
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return held / 1e6


def _peer(module: str, poses: Poses, *arguments: str) -> list[float]:
    command = [sys.executable, "-m", f"benchmarks.peers.{module}", *arguments]
    done = subprocess.run(command, input=json.dumps(poses), capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{module} failed:\n{done.stderr}")
    return list(json.loads(done.stdout.splitlines()[-1]))
