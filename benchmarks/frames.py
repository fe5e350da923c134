"""Frame times in a 1280x720 window with no vsync or multisampling, from one flip to the next."""

from collections.abc import Iterator

import numpy as np

import eyeline
from benchmarks import paths, village
from benchmarks.running import release
from benchmarks.running.sides import Side, both_versions, frame_times, peak_memory
from benchmarks.scenes.places import MOVERS
from benchmarks.timing import Comparison, sample_file

_CITY, _TEN_TIMES_THE_CITY = 100, 316  # blocks along a side
_GAME_RATE = 144  # frames a second
_FOLLOW = "scenes.places:follow"


def village_cpu() -> Iterator[Comparison]:
    sides = Side("scenes.village:walk"), Side("peers.panda_village:walk")
    ours, panda = frame_times(*sides, frames=village.FRAMES, null_driver=True)
    yield Comparison("Village, CPU time", "Panda3D, merged into cells", ours, panda, "0.33")
    yield Comparison(
        "Village, CPU time, 99th percentile", "Panda3D's", _slow(ours), _slow(panda), "0.33"
    )


def lamps() -> Iterator[Comparison]:
    kinds = "steady", "flickering", "out of sight", "none"
    sides = [Side("scenes.village:walk", [kind]) for kind in kinds]
    lit, flickering, unseen, plain = frame_times(*sides, frames=village.FRAMES, null_driver=True)
    name = f"Village, CPU time, with {len(village.LAMPS)} lamps and a torch that casts shadows"
    yield Comparison(name, "with none", lit, plain, "1.5")
    yield Comparison("The same, with ten lamps changing in each frame", "steady", flickering, lit)
    name = f"Village, CPU time, with {len(village.FAR_LAMPS):,} lamps out of sight"
    yield Comparison(name, "with none", unseen, plain, "1.1")


def demo_cpu() -> Iterator[Comparison]:
    for name, scene in (("at the start", "look_about"), ("on its tour", "tour")):
        sides = both_versions(f"scenes.demo:{scene}", 210)
        ours, old = frame_times(*sides, frames=210, null_driver=True)
        yield Comparison(f"Demo {name}, CPU time", release.NAME, ours, old, "0.33")


def games() -> Iterator[Comparison]:
    """Each game with a scripted player, who goes on playing from the first frame to the last."""
    budget = [1 / _GAME_RATE]
    for name in "blocks", "night_maze", "arena":
        side = Side(f"scenes.games:{name}", [1 / _GAME_RATE])
        [ours] = frame_times(side, frames=15 * _GAME_RATE, laps=1, warm_up=60, null_driver=True)
        peer = f"a frame at {_GAME_RATE} a second"
        yield Comparison(f"`{name}`, CPU time", peer, ours, budget, "1")
        yield Comparison(
            f"`{name}`, CPU time, 99th percentile", "the same", _slow(ours), budget, "1"
        )


def demo() -> Iterator[Comparison]:
    scene, frames = "scenes.demo:look_about", 24
    others = [Side(scene, [frames, each]) for each in ({"resolution": 0.5}, {"detail": False})]
    ours, old, halved, detailed = frame_times(*both_versions(scene, frames), *others, frames=frames)
    yield Comparison("Demo at the start", release.NAME, ours, old, "0.33")
    yield Comparison("Demo at the start, `resolution=0.5`", release.NAME, halved, old)
    yield Comparison("Demo at the start", "`detail=False`", ours, detailed)


def demo_tour() -> Iterator[Comparison]:
    ours, old = frame_times(*both_versions("scenes.demo:tour", 42), frames=42, laps=1)
    yield Comparison("Demo on its tour", release.NAME, ours, old, "0.33")


def air() -> Iterator[Comparison]:
    poses = paths.air()[::3]
    ours, old = frame_times(*both_versions(_FOLLOW, _CITY, poses), frames=len(poses))
    yield Comparison("City from the air", release.NAME, ours, old, "0.33")


def street() -> Iterator[Comparison]:
    poses = paths.street()
    sides = Side(_FOLLOW, [_CITY, poses]), Side("peers.panda:follow", ["city", poses, "vertex"])
    ours, panda = frame_times(*sides, frames=len(poses), laps=1)
    yield Comparison("City street", "Panda3D, merged into cells", ours, panda, "0.167")


def raylib() -> Iterator[Comparison]:
    poses = paths.street()
    sides = Side(_FOLLOW, [_CITY, poses]), Side("peers.instanced_raylib:follow", [poses])
    ours, theirs = frame_times(*sides, frames=len(poses), laps=1, warm_up=10)
    yield Comparison("City street", "raylib, instanced", ours, theirs)


def big_city() -> Iterator[Comparison]:
    poses = paths.street()
    sides = [Side(_FOLLOW, [blocks, poses]) for blocks in (_TEN_TIMES_THE_CITY, _CITY)]
    big, plain = frame_times(*sides, frames=len(poses))
    yield Comparison("That street in ten times the city", "the city", big, plain, "1.3")
    big, plain = (peak_memory(side, 2) for side in sides)
    yield Comparison("Ten times the city, memory", "the city", big, plain, in_bytes=True)


def shadows() -> Iterator[Comparison]:
    poses = paths.street()
    sides = [Side(_FOLLOW, [_CITY, poses, {"shadows": on}]) for on in (True, False)]
    shadowed, plain = frame_times(*sides, frames=len(poses), laps=3)
    yield Comparison("City street with shadows", "without", shadowed, plain, "2")
    name, median = "City street with shadows, 99th percentile", [float(np.median(shadowed))]
    yield Comparison(name, "its median", _slow(shadowed), median, "2")


def traffic() -> Iterator[Comparison]:
    poses = paths.street()
    sides = Side("scenes.places:traffic", [poses]), Side(_FOLLOW, [_CITY, poses])
    moving, still = frame_times(*sides, frames=len(poses))
    yield Comparison(f"City street, {MOVERS:,} objects moving", "none moving", moving, still, "1.5")


def occlusion() -> Iterator[Comparison]:
    """What occlusion culling costs where it has little to hide."""
    for name, place, poses in (
        ("City from the air", _CITY, paths.air()[::3]),
        ("One small room", "room", paths.room()[1][:120]),
    ):
        sides = [Side(_FOLLOW, [place, poses, {"occlusion": on}]) for on in (True, False)]
        culled, unculled = frame_times(*sides, frames=len(poses))
        yield Comparison(name, "`occlusion=False`", culled, unculled, "1.1")


def zdm2() -> Iterator[Comparison]:
    path = str(sample_file("levels/zdm2/zdm2.glb").resolve())
    poses, lightings = paths.walk(eyeline.load_level(path)), {"pixel": "1", "vertex": ""}
    peers = [Side("peers.panda:follow", [path, poses, lighting]) for lighting in lightings]
    ours, *theirs = frame_times(
        Side(_FOLLOW, [path, poses]), *peers, frames=len(poses), laps=1, warm_up=60
    )
    for (lighting, target), times in zip(lightings.items(), theirs, strict=True):
        yield Comparison("A walk through zdm2", f"Panda3D, lit per {lighting}", ours, times, target)


def _slow(seconds: list[float]) -> list[float]:
    return [float(np.percentile(seconds, 99))]
