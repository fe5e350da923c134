"""Doors and ladders."""

import numpy as np

import eyeline
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.plan import Point


def ladder(level: eyeline.Level, foot: Point, height: float, heading: float = 0) -> None:
    """Rails and rungs. With a heading of 0, it is climbed facing north."""
    model = Model("ladder")
    model.block(palette.VERDIGRIS, [(-0.35, 0, 0), (0.35, 0, 0)], (0.07, height + 0.9, 0.07))
    rungs = masonry.row((0, 0.25, 0), (0, height - 0.05, 0), round(height / 0.3))
    model.block(palette.GOLD, rungs, (0.7, 0.05, 0.05))
    model.place(level, foot, heading).volume = "ladder"


def double_doors(
    level: eyeline.Level, sill: Point, width: float, height: float
) -> list[eyeline.LevelObject]:
    """Two studded leaves that face south. Each has its origin on its hinge."""
    half, leaf = width / 2, Model("door")
    leaf.box(palette.LAPIS, (0, 0, -0.04), (half - 0.005, height, 0.04), shade=0.25)
    bands = [(half / 2, y, 0) for y in (0.25, 1.6)]
    leaf.block(palette.GOLD, bands, (half - 0.04, 0.07, 0.1))
    studs = np.array([(x * half, y, 0) for x in (0.25, 0.55) for y in (0.6, 0.95, 1.3, 1.95)])
    leaf.add(forms.lump(4, 2, 0), palette.GOLD, studs, (0.05, 0.05, 0.09), 0, materials.GILT)
    leaf.add(forms.ball(6), palette.GOLD, (half - 0.13, 1.05, 0), (0.07, 0.07, 0.14))
    mesh, frame = leaf.mesh(), level.add(None, sill, name="doorway")
    return [
        level.add(mesh, (x, 0, 0), eyeline.rotation_y(heading), name="door", parent=frame)
        for x, heading in ((-half, 0), (half, 180))
    ]
