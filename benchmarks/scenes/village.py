"""The village in Eyeline."""

import eyeline
from benchmarks import village
from benchmarks.running.worker import Frame
from benchmarks.scenes.stage import Stage


def build_level() -> tuple[eyeline.Level, list[eyeline.LevelObject]]:
    """The level, and the objects that move."""
    materials = [eyeline.Material("white", eyeline.Texture(image)) for image in village.IMAGES]
    meshes = [
        eyeline.Mesh(corners, None, materials[kind % len(materials)], normals=normals, uvs=uvs)
        for kind, (corners, normals, uvs) in enumerate(village.HUTS)
    ]
    level = eyeline.Level.from_triangles(village.GROUND.reshape(2, 3, 3))
    placed = zip(village.KINDS, village.PLACES, strict=True)
    return level, [level.add(meshes[kind], place) for kind, place in placed][: village.MOVERS]


def walk(lamps: str = "none") -> Frame:
    """`lamps` is "none", "steady", "flickering" or "out of sight"."""
    level, movers = build_level()
    stage = Stage(level)
    spots = {"none": village.LAMPS[:0], "out of sight": village.FAR_LAMPS}.get(lamps, village.LAMPS)
    lights = [level.add_lamp(spot, colour="orange", reach=10) for spot in spots]
    if lamps in ("steady", "flickering"):
        level.add_lamp((0, 0, 0), reach=25, direction=(0, 0, -1), shadows=True, parent=stage.camera)

    def frame(number: int) -> None:
        eye, target, places = village.MOMENTS[number]
        for mover, place in zip(movers, places, strict=True):
            mover.position = place
        if lamps == "flickering":
            for light in lights[number % 20 :: 20]:
                light.colour = "red" if number // 20 % 2 else "orange"
        stage.look(eye, target)

    return frame
