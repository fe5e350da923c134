"""A mesh with fewer triangles that stays within a distance of the original, and it of that.

fast-simplification says in which order to merge vertices, but not how wrong the result is. So
this starts from the coarsest version, measures both ways, and undoes merges wherever either
surface strays, until neither does.
"""

from threading import Lock

import numpy as np

from eyeline.maths.arrays import Bools, Floats, Ints, expand_ranges

# The library keeps its mesh in global variables, so only one thread may be in it.
LIBRARY_LOCK = Lock()
_KEPT_SHARE = 0.7  # of the vertices, from each version to the next
_AT_SAMPLES = 0.78  # of the tolerance, which leaves the rest for the places between samples
_WELD, _CELL = 0.01, 1.25  # of the tolerance
_PAIRS_AT_ONCE = 100_000  # which keeps the arrays in the processor's cache
# A triangle is sampled at its middle, and along each edge at about this many tolerances apart.
_SPACING, _MOST_SAMPLES = 5.0, 32


def simplified(positions: Floats, faces: Ints, tolerance: float, fewest: int) -> Floats:
    """(n, 3, 3) corners, of no fewer than about `fewest` triangles."""
    points, faces = _welded(positions, faces, _WELD * tolerance)
    if len(faces) <= fewest:
        return np.asarray(points[faces])
    middle = points.mean(axis=0)
    points, reach = points - middle, _AT_SAMPLES * tolerance
    # A point belongs to one cluster in each version. Those of version 0 are the points.
    clusters_by_version, places = _versions(points, faces, fewest)
    version, everyone = np.full(len(points), len(clusters_by_version) - 1), np.arange(len(points))
    original = _Triangles(points[faces])
    large = (original.sizes > 1.5 * tolerance).nonzero()[0]
    changed = np.ones(len(points), dtype=bool)
    while True:
        clusters = clusters_by_version[version, everyone]
        merged = clusters[faces]
        a, b, c = merged.T
        new = merged[(a != b) & (b != c) & (c != a)]
        if not changed.any():
            return np.asarray(places[_distinct(new)] + middle)
        simple = _Triangles(places[new])
        stale, wrong = np.zeros((2, len(places)), dtype=bool)
        stale[merged[changed[faces].any(axis=1)]] = True

        # From the original to the new: its points, and samples of its larger triangles.
        tried = stale[clusters].nonzero()[0]
        lost = np.zeros(len(points), dtype=bool)
        lost[tried] = ~simple.near(points[tried], clusters[tried, None], new, reach)
        wrong[clusters[lost]] = True
        wrong[merged[(lost & (version == 0))[faces].any(axis=1)]] = True
        tried = large[stale[merged[large]].any(axis=1)]
        tried = tried[~wrong[merged[tried]].any(axis=1)]
        wrong[merged[tried[simple.strays(points[faces[tried]], merged[tried], new, reach)]]] = True
        # And back, wherever that has not already settled the matter.
        in_use = np.bincount(new.ravel(), minlength=len(places)) > 0
        tried = (stale & ~wrong & in_use).nonzero()[0]
        wrong[tried] = ~original.near(places[tried], tried[:, None], merged, reach)
        some = new[stale[new].any(axis=1) & ~wrong[new].any(axis=1)]
        wrong[some[original.strays(places[some], some, merged, reach)]] = True

        changed = wrong[clusters] & (version > 0)
        version -= changed


def thinned(positions: Floats, faces: Ints, tolerance: float) -> Floats:
    """(n, 3, 3) corners, with those merged that share a cell of a grid.

    It loses only triangles that are narrower than the tolerance, but is far quicker than
    `simplified`, since no corner moves further than that and so nothing needs measuring.
    """
    cells, _ = _cell_numbers(positions, _CELL * tolerance)
    sums = np.stack([np.bincount(cells, each) for each in positions.T], axis=1)
    middles = sums / np.bincount(cells)[:, None]
    far = np.linalg.norm(middles[cells] - positions, axis=1) > tolerance
    places = np.concatenate([middles, positions[far]])
    cells[far] = np.arange(len(places) - far.sum(), len(places))
    merged = cells[faces]
    is_repeat = np.stack([(merged[:, [i]] == merged[:, :i]).any(axis=1) for i in range(3)], axis=1)
    is_whole = ~is_repeat.any(axis=1)
    whole = _distinct(merged[is_whole])

    # A wire or a thin post collapses to lines, and one sliver stands in for each of those.
    def lines(ends: Ints) -> Ints:
        return np.asarray(ends.min(axis=-1) * len(places) + ends.max(axis=-1))

    covered = lines(whole[:, [(0, 1), (1, 2), (2, 0), (0, 0), (1, 1), (2, 2)]])
    collapsed, firsts = np.unique(lines(merged[~is_whole]), return_index=True)
    bare = np.flatnonzero(~is_whole)[firsts[~np.isin(collapsed, covered)]]
    slivers = np.where(is_repeat[bare, :, None], positions[faces[bare]], places[merged[bare]])
    return np.concatenate([places[whole], slivers])


class _Triangles:
    """Triangles laid out for measuring: each array has them along its last axis."""

    def __init__(self, corners: Floats) -> None:
        self._corners = np.ascontiguousarray(corners.transpose(1, 2, 0), dtype=np.float32)
        self._middles = self._corners.mean(axis=0)
        self.sizes = np.sqrt(((self._corners - self._middles) ** 2).sum(axis=1).max(axis=0))

    def strays(self, corners: Floats, asked: Ints, clusters: Ints, reach: float) -> Bools:
        """Whether any sample of each of these other triangles is not `near`."""
        starts, edges = corners.reshape(-1, 3), (np.roll(corners, -1, 1) - corners).reshape(-1, 3)
        counts = np.minimum(np.sqrt(_dot(edges.T, edges.T)) / (_SPACING * reach), _MOST_SAMPLES)
        counts = np.maximum(counts.astype(np.intp), 1)
        edge = np.arange(len(edges)).repeat(counts)
        along = expand_ranges(np.ones_like(counts), counts) / (counts[edge] + 1)
        samples = np.concatenate(
            [corners.mean(axis=1), starts[edge] + edges[edge] * along[:, None]]
        )
        owners = np.concatenate([np.arange(len(corners)), edge // 3])
        far = ~self.near(samples, asked[owners], clusters, reach)
        return np.asarray(np.bincount(owners[far], minlength=len(corners)) > 0)

    def near(self, points: Floats, asked: Ints, clusters: Ints, reach: float) -> Bools:
        """Whether each point is within reach of a triangle that has a corner in one of its own
        (n, k) `asked` clusters. `clusters` are those of the triangles' corners."""
        found = np.zeros(len(points), dtype=bool)
        if not len(points) or not len(clusters):
            return found
        a, b, c = clusters.T
        once = np.stack([a >= 0, b != a, (c != a) & (c != b)], axis=1).ravel().nonzero()[0]
        owners = clusters.ravel()[once]
        members = once[owners.argsort()] // 3
        counts = np.bincount(owners, minlength=asked.max() + 1)
        starts, columns = counts.cumsum() - counts, np.ascontiguousarray(points.T, np.float32)
        for wanted in asked.T:
            left = (~found).nonzero()[0]
            pieces = 1 + int(counts[wanted[left]].sum()) // _PAIRS_AT_ONCE
            for some in np.array_split(left, pieces):
                many = counts[wanted[some]]
                which, ours = some.repeat(many), members[expand_ranges(starts[wanted[some]], many)]
                away = columns.take(which, axis=1) - self._middles.take(ours, axis=1)
                squared = _dot(away, away)
                found[which[squared <= reach * reach]] = True
                close = (squared <= (self.sizes[ours] + reach) ** 2) & ~found[which]
                which, ours = which[close], ours[close]
                corners = self._corners.take(ours, axis=2) - columns.take(which, axis=1)
                found[which[_squared_distances(corners) <= reach * reach]] = True
        return found


def _squared_distances(corners: np.ndarray) -> np.ndarray:
    """From the origin to triangles, given by corner, then axis, then triangle."""
    edges = [corners[(i + 1) % 3] - corners[i] for i in range(3)]
    normal = _cross(edges[0], edges[1])
    least, inside = np.full_like(normal[0], np.inf), np.ones(normal[0].shape, dtype=bool)
    for corner, edge in zip(corners, edges, strict=True):
        along = (-_dot(corner, edge) / (_dot(edge, edge) + 1e-30)).clip(0, 1)
        nearest = corner + along * edge
        least = np.minimum(least, _dot(nearest, nearest))
        inside = inside & (_dot(_cross(corner, edge), normal) > 0)
    to_plane = _dot(corners[0], normal) ** 2 / (_dot(normal, normal) + 1e-37)
    return np.asarray(np.where(inside, to_plane, least))


def _versions(points: Floats, faces: Ints, fewest: int) -> tuple[Ints, Floats]:
    """Each point's cluster in ever coarser versions, and the place of every cluster."""
    import fast_simplification  # slow to import, and most levels never need it

    with LIBRARY_LOCK:
        *_, merges = fast_simplification.simplify(
            points / np.ptp(points, axis=0).max(),  # its thresholds suit a size of 1
            faces.astype(np.int32),
            target_count=fewest,
            return_collapses=True,
        )
    sums = _plane_sums(points, faces)
    clusters, places = [np.arange(len(points))], [points]
    roots, done = np.arange(len(points)), 0
    while done < len(merges):
        some = merges[done : done + max(1, int((len(points) - done) * (1 - _KEPT_SHARE)))]
        roots[some[:, 1]], done = some[:, 0], done + len(some)
        while (roots[roots] != roots).any():
            roots = roots[roots]
        numbers = ((roots == clusters[0]).cumsum() - 1)[roots]
        clusters.append(numbers + sum(map(len, places)))
        places.append(_best_places(np.array([np.bincount(numbers, each) for each in sums])))
    return np.array(clusters), np.concatenate(places)


def _plane_sums(points: Floats, faces: Ints) -> Floats:
    """For each point: 1, itself, and n nᵀ and n (n · p) summed over its faces, by their areas."""
    a, b, c = points.T[:, faces.T].transpose(1, 0, 2)
    normals = _cross(b - a, c - a)
    normals /= _dot(normals, normals) ** 0.25 + 1e-150
    terms = [*(normals[:, None] * normals).reshape(9, -1), *(normals * _dot(normals, a))]
    summed = [np.bincount(faces.ravel(), each.repeat(3), len(points)) for each in terms]
    return np.array([np.ones(len(points)), *points.T, *summed])


def _best_places(sums: Floats) -> Floats:
    """The place nearest to all of a cluster's planes, and then to its middle."""
    middles, planes = (sums[1:4] / sums[0]).T, sums[4:13].T.reshape(-1, 3, 3)
    pull = 1e-2 * planes.trace(axis1=1, axis2=2)[:, None, None] + 1e-100
    errors = sums[13:].T[..., None] - planes @ middles[..., None]
    return np.asarray(middles + np.linalg.solve(planes + pull * np.eye(3), errors)[..., 0])


def _welded(positions: Floats, faces: Ints, grain: float) -> tuple[Floats, Ints]:
    """With nearly equal positions as one point, and only the points that are in use."""
    numbers, firsts = _cell_numbers(positions, grain)
    a, b, c = (faces := numbers[faces]).T
    faces = faces[(a != b) & (b != c) & (c != a)]
    used = np.bincount(faces.ravel(), minlength=len(firsts)) > 0
    return positions[firsts[used]], (used.cumsum() - 1)[faces]


def _cell_numbers(positions: Floats, width: float) -> tuple[Ints, Ints]:
    """Which cell of a grid each is in, counting only those that hold any, and each cell's first."""
    cells = np.rint(positions / width)
    order = np.lexsort(cells.T)
    is_first = np.concatenate([[True], np.diff(cells[order], axis=0).any(axis=1)])
    numbers = np.empty(len(order), dtype=np.intp)
    numbers[order] = is_first.cumsum() - 1
    return numbers, order[is_first]


def _distinct(faces: Ints) -> Ints:
    """A thin part may have been flattened, and a walker need not meet both of its sides."""
    distinct: Ints = faces[np.unique(np.sort(faces, axis=1), axis=0, return_index=True)[1]]
    return distinct


def _dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    (x, y, z), (u, v, w) = a, b
    return np.array([y * w - z * v, z * u - x * w, x * v - y * u])
