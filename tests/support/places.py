"""Places of many kinds, built in metres with +Y up, each different for each seed."""

import numpy as np

_CUBE = np.array([(x, y, z) for x in (0, 1) for y in (0, 1) for z in (0, 1)])
_QUADS = np.array(
    [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
)


def block(low, size):
    corners = np.add(low, _CUBE * size)
    return corners[_QUADS[:, [(0, 1, 2), (0, 2, 3)]].reshape(-1, 3)]


def spun(corners, degrees):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return corners @ np.array([(c, 0, -s), (0, 1, 0), (s, 0, c)])


def sheet(points):
    """The triangles of an (n, m, 3) grid, facing up where it runs along +X and then +Z."""
    a, b, c, d = points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def ground(half):
    x, z = np.mgrid[-1:2:2, -1:2:2] * half
    return sheet(np.stack([x, 0 * x, z], axis=2))


def stair(rise, run, wide, count):
    return np.concatenate(
        [block((0, 0, i * run), (wide, (i + 1) * rise, run)) for i in range(count)]
    )


def wall_with_door(length, height, door, wide, thick):
    side = (length - wide) / 2
    pieces = [((0, 0, 0), (side, height, thick)), ((side + wide, 0, 0), (side, height, thick))]
    pieces.append(((side, door, 0), (wide, height - door, thick)))
    return np.concatenate([block(*piece) for piece in pieces])


def table(random):
    wide, deep, high = random.uniform((0.4, 0.4, 0.4), (1.8, 0.9, 0.8))
    legs = [block((x, 0, z), (0.05, high, 0.05)) for x in (0, wide) for z in (0, deep)]
    return np.concatenate([*legs, block((0, high, 0), (wide + 0.05, 0.04, deep + 0.05))])


def _rooms(random, room, height, door, wide, thick, storeys, roofed, rise):
    across, deep = random.integers((1, 2), 5).tolist()
    side, parts = wall_with_door(room, height, door, wide, thick), []
    for storey in range(storeys):
        y = storey * (height + thick)
        parts.append(block((0, y - thick, 0), (across * room, thick, deep * room)))
        for i, j in np.ndindex(across + 1, deep + 1):
            corner = np.array((i * room, y, j * room))
            parts += [side + corner] * (i < across) + [spun(side, -90) + corner] * (j < deep)
            if i < across and j < deep:
                parts += [table(random) + corner + (room / 3, 0, room / 3)] * random.integers(2)
        if storeys > 1:
            flight = stair(rise, rise * 1.5, wide, int(height / rise))
            parts.append(flight + np.array((thick, y, thick)))
    if roofed:
        parts.append(block((0, y + height, 0), (across * room, thick, deep * room)))
    return np.concatenate(parts)


def house(random):
    room, height, door, wide, rise = random.uniform((3, 2.4, 2, 0.8, 0.16), (6, 3.3, 2.2, 1, 0.2))
    storeys, roofed = random.integers(1, 4), random.random() < 0.6
    return _rooms(random, room, height, door, wide, 0.15, storeys, roofed, rise)


def game_rooms(random):
    """Games are built larger than life."""
    room, height, wide, rise = random.uniform((8, 4, 1.5, 0.2), (20, 9, 3, 0.4))
    door, storeys, roofed = random.uniform(2.5, 3.8), random.integers(1, 3), random.random() < 0.6
    return _rooms(random, room, height, door, wide, 0.5, storeys, roofed, rise)


def blockout(random):
    half = random.uniform(12, 70)
    parts = [block((-half, -1, -half), (2 * half, 1, 2 * half))]
    for _ in range(random.integers(6, 40)):
        thing = block((0, 0, 0), random.uniform((1, 0.5, 1), (9, 7, 9)))
        if random.random() < 0.06:
            rise = random.uniform(0.15, 0.45)
            thing = stair(rise, rise * random.uniform(1, 2), 3, 8)
        place = random.uniform(-half, half - 9, 3) * (1, 0, 1)
        parts.append(spun(thing, random.choice([0, 90, random.uniform(0, 90)])) + place)
    return np.concatenate(parts)


def platforms(random):
    """A course of slabs in the air, with no ground."""
    count = random.integers(8, 50)
    places = random.uniform((-8, -1, 4), (8, 2, 14), (count, 3)).cumsum(axis=0)
    sizes = random.uniform((2, 0.3, 2), (9, 1.5, 9), (count, 3))
    return spun(np.concatenate([*map(block, places, sizes)]), random.choice([0, 90]))


def town(random):
    count, tallest = random.integers(3, 14), random.choice([9, 20, 60])
    parts = [ground(count * 12 * random.choice([1, 10]))]
    for i, j in np.ndindex(count, count):
        size = random.uniform((8, 4, 8), (16, tallest, 16))
        parts.append(block((24 * i - 12 * count, 0, 24 * j - 12 * count), size))
    return np.concatenate(parts)


def terrain(random):
    side = np.exp(random.uniform(np.log(50), np.log(4000)))
    x, z = np.mgrid[0:1:40j, 0:1:40j]
    waves = random.uniform(-9, 9, (6, 3))
    y = sum(np.sin(a * x + b * z + c) for a, b, c in waves) * random.uniform(0.003, 0.025)
    return sheet(np.stack([x, y, z], axis=2) * side)


def scan(random):
    """A room as a lumpy skin of small triangles, with holes and perhaps no ceiling."""
    size = random.uniform((3, 2.4, 3), (9, 3.2, 9))
    u, v = np.mgrid[0:1:25j, 0:1:25j]
    faces = [sheet(np.stack([u, 0 * u, v], axis=2))]
    faces += [sheet(np.stack([v, 0 * u + 1, u], axis=2))] * (random.random() < 0.5)
    side = sheet(np.stack([v - 0.5, u, 0 * u - 0.5], axis=2))
    faces += [spun(side, 90 * turn) + np.array((0.5, 0, 0.5)) for turn in range(4)]
    corners = np.concatenate(faces) * size
    corners += 0.015 * np.sin(corners @ random.uniform(-20, 20, (3, 3)))
    tables = [table(random) + size * random.uniform(0.1, 0.6, 3) * (1, 0, 1) for _ in range(3)]
    corners = np.concatenate([corners[random.random(len(corners)) < 0.95], *tables])
    return spun(corners - size / 2, random.uniform(0, 90))


def hangar(random):
    size = random.uniform((30, 8, 30), (120, 22, 120))
    crates = [block(size * random.uniform(0, 0.9, 3) * (1, 0, 1), (2, 2, 2)) for _ in range(12)]
    return np.concatenate([block((0, 0, 0), size)[:, ::-1], *crates])


def tower(random):
    """A climb: ledges that wind up round a pillar."""
    side, count = random.uniform(3, 10), random.integers(15, 70)
    ledge = block((side * 0.7, 0, -1), (2.5, 0.3, 2))
    turn, rise = random.choice([30, 45, 90]), random.uniform(0.6, 1.2)
    parts = [spun(ledge, turn * i) + np.array((0, rise * i, 0)) for i in range(count)]
    pillar = block((-side / 2, 0, -side / 2), (side, rise * count, side))
    return np.concatenate(
        [block((-side * 2, -1, -side * 2), (side * 4, 1, side * 4)), pillar, *parts]
    )


def side_scroller(random):
    """Long and high, but only a few metres deep."""
    long, high, deep = random.integers((40, 8, 2), (150, 25, 7))
    parts = [block((0, -2, 0), (long, 2, deep))]
    for _ in range(random.integers(10, 40)):
        x, y, wide = random.integers((0, 0, 2), (long, high, 9))
        parts.append(block((x, y, 0), (wide, 1, deep)))
    return np.concatenate(parts + [block((0, 0, -1), (long, high, 1))] * random.integers(2))


def maze(random):
    """Walls on a grid, with no doors and no roof."""
    count, cell, high = random.integers(6, 16), random.choice([2, 3, 4]), random.choice([2, 3, 4])
    parts = [block((0, -0.5, 0), (count * cell, 0.5, count * cell))]
    for i, j in np.ndindex(count, count):
        size = (cell, high, 0.5) if random.random() < 0.5 else (0.5, high, cell)
        parts.append(block((i * cell, 0, j * cell), size))
    return np.concatenate(parts)


def park(random):
    """Trees and benches on gentle ground."""
    side = np.exp(random.uniform(np.log(12), np.log(200)))
    x, z = np.mgrid[0:1:12j, 0:1:12j]
    parts = [sheet(np.stack([x, 0.01 * np.sin(7 * x + 4 * z), z], axis=2) * side)]
    turn, up = np.mgrid[0 : 2 * np.pi : 8j, 0:1:2j]
    cone = sheet(np.stack([(1 - up) * np.cos(turn), 3 * up + 1, (1 - up) * np.sin(turn)], axis=2))
    tree = np.concatenate([cone, block((-0.1, -0.2, -0.1), (0.2, 1.2, 0.2))])
    for _ in range(int(side)):
        thing = tree * random.uniform(1, 3) if random.random() < 0.8 else table(random)
        parts.append(spun(thing, random.uniform(0, 90)) + random.uniform(0, side, 3) * (1, 0, 1))
    return np.concatenate(parts)


def yard(random):
    """A small floor, with nothing on it as tall as a person."""
    half = random.uniform(5, 12)
    parts = [ground(half)]
    for _ in range(random.integers(3, 30)):
        crate = block((0, 0, 0), random.uniform(0.3, 1.2, 3))
        thing = table(random) if random.random() < 0.5 else crate
        parts.append(thing + random.uniform(-half, half - 2, 3) * (1, 0, 1))
    return np.concatenate(parts)


KINDS = (
    house, game_rooms, blockout, platforms, town, terrain, scan, hangar,
    tower, side_scroller, maze, park, yard,
)  # fmt: skip
