"""Finding a good place to begin, in a level that does not name one.

Plumb lines through the level give floors with headroom. The most promising are then judged by
looking around from them. The work is bounded, and the answer is the same every time.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from math import cos, inf, radians, sin
from typing import NamedTuple

import numpy as np

from eyeline.collision.capsule import SKIN
from eyeline.level.queries.rays import Crossing, Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints, Vec3
from eyeline.movement.placement.escape import COMPASS, nudged
from eyeline.movement.vectors import DOWN, plus, raised, scaled
from eyeline.movement.walking.footing import Footing

_PLUMB_LINES, _SHORTLIST, _FINALISTS = 96, 24, 5
# In body heights: how far a look reaches, and how far off the floor should carry on.
_SIGHT, _PACE = 25.0, 0.8
_BESIDE = 10.0  # metres


class Spot(NamedTuple):
    """A place to stand, the part of the compass with floor to walk on, and the part with walls."""

    feet: Vec3
    heading: float
    room: float
    shelter: float


def find_start(footing: Footing) -> Spot | None:
    """The best place found, or None if there is nowhere to stand."""
    store = footing.capsule.nearby.store
    rows = np.flatnonzero(store.present & store.solid)
    if not len(rows):
        return None
    floors = [floor for top in _plumb_points(store, rows) for floor in _floors_below(footing, top)]
    floors.sort(reverse=True)
    # Some from all down the list, in case everything under a roof proves to be a crawl space.
    rest = floors[_SHORTLIST * 2 // 3 :]
    shortlist = floors[: _SHORTLIST * 2 // 3] + rest[:: max(1, len(rest) * 3 // _SHORTLIST)]
    judged = sorted((_judged(footing, *floor) for floor in shortlist), reverse=True)
    finalists = []
    for score, point, shelter in judged:
        if feet := _stand(footing, point):
            room = _room_to_walk(footing, feet)
            finalists.append((score + 6 * room, feet, room, shelter))
            if len(finalists) >= _FINALISTS and max(finalists)[2] > 0.7:
                break
    if not finalists:
        return None
    _, feet, room, shelter = max(finalists)
    return Spot(feet, _best_heading(footing, feet), room, shelter)


def _plumb_points(store: ObjectStore, rows: Ints) -> list[Vec3]:
    """Points above the level: its middle, and over triangles, which crowd where the interest is."""
    random = np.random.default_rng(0)
    boxes = store.boxes[rows]
    low, high = boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)
    # Half of the lines favour wide objects, so that props do not hide the ground.
    widths = np.sqrt((boxes[:, 3] - boxes[:, 0]) * (boxes[:, 5] - boxes[:, 2])) + 1e-12
    chances = (widths / widths.sum() + 1 / len(rows)) / 2
    chosen, counts = np.unique(random.choice(rows, _PLUMB_LINES, p=chances), return_counts=True)
    points = [((low + high) / 2)[None]]
    for row, count in zip(chosen.tolist(), counts.tolist(), strict=True):
        points.append(_points_on(store, row, count, random))
    # Some go to one side, to find the street where there are thousands of buildings and one road.
    on_things = np.concatenate(points)
    beside = on_things[::4] + random.uniform(-_BESIDE, _BESIDE, on_things[::4].shape)
    return [(x, float(high[1]) + 1, z) for x, _, z in [*on_things.tolist(), *beside.tolist()]]


def _points_on(store: ObjectStore, row: int, count: int, random: np.random.Generator) -> Floats:
    mesh, transform = store.mesh_of(row), store.transforms[row]
    faces = mesh.faces
    if len(faces) > 64 * count:
        faces = faces[random.integers(len(faces), size=64 * count)]
    corners = mesh.positions[faces] @ transform[:, :3].T + transform[:, 3]
    (ex, _, ez), (fx, _, fz) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
    # Floors and roofs, but with no more weight for a vast one than for a few large rooms.
    weights = np.minimum(np.abs(ex * fz - ez * fx), 400.0) + 1e-12
    picked = corners[random.choice(len(corners), count, p=weights / weights.sum())]
    return np.asarray(np.einsum("nc,ncx->nx", random.dirichlet((2, 2, 2), count), picked))


def _floors_below(footing: Footing, top: Vec3) -> list[tuple[float, Vec3, float]]:
    """For each floor on a plumb line: a first score, the point, and `_hidden` of a lid over it."""
    store, height = footing.capsule.nearby.store, footing.capsule.height
    crossings = Ray(top, DOWN).all(store)
    # Where faces coincide, as under a box on the ground, they count as one surface.
    layers: list[list[Crossing]] = []
    for crossing in crossings:
        if layers and crossing.distance - layers[-1][-1].distance < SKIN:
            layers[-1].append(crossing)
        else:
            layers.append([crossing])
    floors = []
    for index, layer in enumerate(layers):
        floor, above = layer[0], layers[index - 1] if index else []
        headroom = floor.distance - above[-1].distance if above else inf
        if floor.normal[1] < footing.flat_enough or headroom < height + 2 * SKIN:
            continue
        score, lid = 4 * (floor.normal[1] - 1), 0.0
        if all(each.from_behind for each in layer):
            score -= _hidden(store, floor) / 4
        # A true ceiling faces down, so the plumb line meets it from behind. Where rocks overlap,
        # that can happen inside one of them: so count the solids that it has entered and left.
        entered = -_exits(chain.from_iterable(layers[:index]))
        if above and (entered > 0 or not any(each.from_behind for each in above)):
            lid = _hidden(store, above[-1])
        if headroom < _SIGHT * height:
            score += 2.5 - lid / 8 - (headroom < 1.2 * height)
        elif layers[-1][0].distance - floor.distance > height:
            score -= 3  # a roof
        floors.append((score, raised(top, -floor.distance), lid))
    return floors


def _judged(footing: Footing, score: float, point: Vec3, lid: float) -> tuple[float, Vec3, float]:
    """Add marks for space, for having walls in sight, and for not being inside a solid."""
    store, height = footing.capsule.nearby.store, footing.capsule.height
    eye = raised(point, 0.8 * height)
    seen = [Ray(eye, way, _SIGHT * height).first(store) for way in COMPASS]
    walls = [wall for wall in seen if wall]
    views = [wall.distance / height if wall else _SIGHT for wall in seen]
    score += min(min(views), 1.5) + sum(min(view, 6) for view in views) / 32 + len(walls) / 3
    score += min(max(views), 6) / 4
    # A few faces may be wound the wrong way. If most are, and the lid too, this is an inside.
    backs = [_hidden(store, wall) for wall in walls if wall.from_behind]
    if lid and (len(backs) >= 0.7 * len(walls) or _is_buried(store, eye)):
        score -= lid
    return score - sum(backs) / 64, point, len(walls) / len(COMPASS)


def _is_buried(store: ObjectStore, eye: Vec3) -> bool:
    """Whether most ways out of here leave more solids than they enter."""
    ways = COMPASS[:: len(COMPASS) // 4]
    return sum(_exits(Ray(eye, way).all(store)) > 0 for way in ways) >= 3


def _exits(crossings: Iterable[Crossing]) -> int:
    return sum(1 if each.from_behind else -1 for each in crossings)


def _hidden(store: ObjectStore, crossing: Crossing) -> float:
    """The marks lost for being shut in by backs like this one: more if they are not drawn."""
    mesh = store.mesh_of(crossing.row)
    return 3.5 if mesh.materials[mesh.face_materials[crossing.face]].double_sided else 6.0


def _stand(footing: Footing, point: Vec3) -> Vec3 | None:
    capsule = footing.capsule
    free = nudged(capsule, raised(point, SKIN))
    if free is None:
        return None
    feet, ground, _ = footing.descend(free, capsule.radius)
    return feet if ground else None


def _room_to_walk(footing: Footing, feet: Vec3) -> float:
    """The part of the compass in which the floor carries on."""
    return sum(_floor_carries_on(footing, feet, way, _PACE) for way in COMPASS) / len(COMPASS)


def _floor_carries_on(footing: Footing, feet: Vec3, way: Vec3, heights: float) -> bool:
    store, height = footing.capsule.nearby.store, footing.capsule.height
    waist = raised(feet, height / 2)
    if Ray(waist, way, heights * height).first(store):
        return False
    floor = Ray(plus(waist, scaled(way, heights * height)), DOWN, 1.1 * height).first(store)
    return floor is not None and floor.normal[1] >= footing.flat_enough


def _best_heading(footing: Footing, feet: Vec3) -> float:
    """Towards a wide, deep view with something in it, and floor on the way."""
    store, height = footing.capsule.nearby.store, footing.capsule.height
    radius = min(footing.capsule.radius, height / 4)
    chest = replace(footing.capsule, radius=radius, height=height / 2)
    headings = [22.5 * i for i in range(16)]
    views, floors = [], []
    for heading in headings:
        way = -sin(radians(heading)), 0.0, -cos(radians(heading))
        wall = Ray(raised(feet, 0.8 * height), way).first(store)
        view = min(wall.distance / height, _SIGHT / 2) if wall else _SIGHT / 4
        # A ray can slip past a post that would fill the view, so the body is tried too.
        stride = scaled(way, 2 * _PACE * height)
        post = chest.sweep(raised(feet, height / 2), stride)[1]
        views.append(2 * _PACE * post.fraction if post else view)
        floors.append(_floor_carries_on(footing, feet, way, 2 * _PACE))
    marks = [
        2 * views[i] + views[i - 1] + views[(i + 1) % 16] + _SIGHT * floors[i] for i in range(16)
    ]
    best = headings[marks.index(max(marks))]
    return best - 360 if best > 180 else best
