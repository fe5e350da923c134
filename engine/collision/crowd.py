"""Walkers against walkers.

Each is kept out of the upright cylinder around another's capsule. So they always meet side to
side, whatever their sizes, and a round head is no ramp to climb.
"""

from math import floor, inf, sqrt

from eyeline.collision.motion import Placing, move_between, placing_of
from eyeline.collision.sweep import SLACK, Contact
from eyeline.level.objects import LevelObject
from eyeline.level.rows.roles import LOOSE, VISIBLE
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3

_CELL = 1.0  # metres
_MARGIN = 0.1  # metres searched beyond a move, so that the next sweep needs no new search
_GAP = 1e-3  # metres kept between feet and a head
_HAIR = 1e-9
_IN_SIGHT = VISIBLE | LOOSE


class Member:
    """What other walkers know of one: where it is, how large, and what it rides on."""

    __slots__ = (
        "birth", "body", "cell", "feet", "floor", "floor_birth", "floor_placing", "height",
        "number", "plane", "present", "radius", "row", "version",
    )  # fmt: skip

    def __init__(self, number: int, body: LevelObject | None, row: int) -> None:
        self.number, self.body, self.present = number, body, True
        self.row, self.birth, self.plane = row, -1, (0.0, 1.0, 0.0, 0.0)
        self.feet: Vec3 = (0.0, 0.0, 0.0)
        self.radius = self.height = 0.0
        self.cell: tuple[int, int] | None = None
        # The row of its floor, as that was placed at this version of the store.
        self.floor, self.floor_birth, self.version = -1, -1, 0
        self.floor_placing: Placing = ()

    def blocks(self, store: ObjectStore) -> bool:
        """False while it flies or its body is hidden or held, and for good once it is removed."""
        if not self.present or self.body is None:
            return self.present
        if store.objects.get(row := self.row) is not self.body:
            return False
        # The store's `granted` may be out of date, since a body's changes are put off.
        roles, parents = store.roles.item(row), store.family.parents
        while row in parents:
            roles &= store.roles.item(row := parents[row])
        return bool(roles & _IN_SIGHT == _IN_SIGHT)


class Crowd:
    """A level's members, in a grid, so that each walker pays only for those beside it."""

    def __init__(self) -> None:
        self.cells: dict[tuple[int, int], list[Member]] = {}
        self.widest = 0.0  # the largest radius
        self.bodies = 0  # how many members have ever had one
        self._joined = 0

    def new_member(self, body: LevelObject | None, row: int) -> Member:
        self._joined += 1
        self.bodies += body is not None
        return Member(self._joined, body, row)

    def put(self, member: Member, feet: Vec3, radius: float, height: float) -> None:
        member.feet, member.radius, member.height = feet, radius, height
        if radius > self.widest:
            self.widest = radius
        if (cell := (floor(feet[0] / _CELL), floor(feet[2] / _CELL))) != member.cell:
            self.take_out(member)
            member.cell = cell
            self.cells.setdefault(cell, []).append(member)

    def take_out(self, member: Member) -> None:
        """Forget a member until it is next put somewhere."""
        if member.cell is not None:
            self.cells[member.cell].remove(member)
            if not self.cells[member.cell]:
                del self.cells[member.cell]
            member.cell = None

    def around(self, x: float, z: float, reach: float) -> list[Member]:
        """Those whose middles are within `reach` along both axes, and some more."""
        cells = self.cells
        found: list[Member] = []
        if reach * reach > len(cells) + 4:
            return [member for members in cells.values() for member in members]
        along = range(floor((z - reach) / _CELL), floor((z + reach) / _CELL) + 1)
        for i in range(floor((x - reach) / _CELL), floor((x + reach) / _CELL) + 1):
            for j in along:
                found += cells.get((i, j), ())
        return found


def crowd_of(store: ObjectStore) -> Crowd:
    if store.crowd is None:
        store.crowd = Crowd()
    crowd: Crowd = store.crowd
    return crowd


# x, z, the height of the feet and of the head, the radius, a number that breaks ties, and who
_Column = tuple[float, float, float, float, float, int, Member]


class Neighbours:
    """The members beside one walker. Call `forget` whenever any of them may have moved."""

    def __init__(self, store: ObjectStore, me: Member | None) -> None:
        self._store, self._crowd, self.me = store, crowd_of(store), me
        self.copied_from: Member | None = None  # a copy of a walker starts inside the original
        self._columns: list[_Column] = []
        self._x = self._z = 0.0
        self.forget(0.0)

    def forget(self, ridden: float) -> None:
        """`ridden` is how far this walker was just carried, as others are about to be."""
        self._reach, self._ridden = -1.0, ridden

    def sweep(self, feet: Vec3, radius: float, height: float, move: Vec3) -> Contact | None:
        """The first touch of a straight move. One who starts too near may go no nearer."""
        if not self._crowd.bodies:
            return None
        (x, y, z), (dx, dy, dz) = feet, move
        run = dx * dx + dz * dz
        first, soonest = None, 1.0
        for ox, oz, low, high, size, _, other in self._near(x, z, radius + sqrt(run)):
            px, pz, size = x - ox, z - oz, size + radius
            squared, closing = px * px + pz * pz, -(px * dx + pz * dz)
            inner = (size - SLACK) * (size - SLACK)
            if squared > inner and (closing <= 0 or squared - closing * closing / run >= inner):
                continue
            low, high = low - height, high + _GAP
            if closing > _HAIR * _HAIR:
                excess = squared - (size + _HAIR) * (size + _HAIR)
                t = (closing - sqrt(closing * closing - run * excess)) / run if excess > 0 else 0.0
                if t >= soonest:
                    continue
                if low + _HAIR < y + t * dy < high - _HAIR:
                    px, pz = px + t * dx, pz + t * dz
                    k = 1 / sqrt(px * px + pz * pz)
                    # Touched infinitely high, so that it is never taken for a step.
                    first, soonest = Contact(t, (px * k, 0.0, pz * k), (ox, inf, oz), other), t
                    continue
            if (dy < 0 and y >= high - _HAIR) or (dy > 0 and y <= low + _HAIR):
                level = high if dy < 0 else low
                t = max(0.0, (level - y) / dy)
                if t < soonest and (px + t * dx) ** 2 + (pz + t * dz) ** 2 < inner:
                    normal = 0.0, 1.0 if dy < 0 else -1.0, 0.0
                    first, soonest = Contact(t, normal, (ox, level, oz), other), t
        return first

    def overlaps(
        self, feet: Vec3, radius: float, height: float
    ) -> list[tuple[float, float, float, Member]]:
        """For each member that is in this place: how deep, the x and z from it, and who."""
        if not self._crowd.bodies:
            return []
        x, y, z = feet
        found = []
        for ox, oz, low, high, size, _, other in self._near(x, z, radius):
            px, pz, size = x - ox, z - oz, size + radius
            if px * px + pz * pz < size * size and low - height < y < high:
                found.append((size - sqrt(px * px + pz * pz), px, pz, other))
        return found

    def crowding(self) -> object:
        """A value that is equal at two times only if the members near were in the same places."""
        return self._columns if self._crowd.bodies else None

    def _near(self, x: float, z: float, reach: float) -> list[_Column]:
        if reach + abs(x - self._x) + abs(z - self._z) > self._reach:
            self._x, self._z, self._reach = x, z, reach + _MARGIN
            self._columns = self._search(x, z, self._reach)
        return self._columns

    def _search(self, x: float, z: float, reach: float) -> list[_Column]:
        store, crowd, me = self._store, self._crowd, self.me
        if me and me.body and not me.blocks(store):
            return []
        # Players with no bodies pass through each other, as a replay's ghost should.
        bodies_only = me is None or me.body is None
        wide = reach + crowd.widest + self._ridden
        columns, furthest = [], wide * wide
        for other in crowd.around(x, z, wide):
            ox, oy, oz = other.feet
            if (ox - x) * (ox - x) + (oz - z) * (oz - z) > furthest or other is me:
                continue
            if (bodies_only and other.body is None) or other is self.copied_from:
                continue
            if not other.blocks(store):
                if store.objects.get(other.row) is not other.body or other.body is None:
                    crowd.take_out(other)
                continue
            if self._ridden and other.version != store.felt_version and other.floor >= 0:
                ox, oy, oz = self._carried_on(other)
            columns.append((ox, oz, oy, oy + other.height, other.radius, other.number, other))
        columns.sort()
        return columns

    def _carried_on(self, other: Member) -> Vec3:
        """Where a member will be once its floor has carried it, at its own next step."""
        store, row, (x, y, z) = self._store, other.floor, other.feet
        if store.births.item(row) != other.floor_birth or not store.felt.item(row):
            return other.feet  # its floor has gone
        dx, dy, dz = move_between(other.floor_placing, placing_of(store, row), other.feet)
        return x + dx, y + dy, z + dz
