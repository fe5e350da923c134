"""The village in Panda3D, with its still objects merged into 80 m cells, and one shadow map."""

from collections import defaultdict
from typing import Any

import numpy as np
from panda3d import core

from benchmarks import village
from benchmarks.peers.panda import open_window
from benchmarks.running.worker import Frame


def walk() -> Frame:
    base, textures = open_window(), [_texture(image) for image in village.IMAGES]
    huts = [np.hstack(hut) for hut in village.HUTS]
    movers: list[Any] = []
    _add(np.c_[village.GROUND, np.tile((0, 1, 0, 0, 0), (6, 1))], textures[0], base.render)
    cells: dict[tuple[float, float], dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for kind, place in zip(village.KINDS, village.PLACES, strict=True):
        if len(movers) < village.MOVERS:
            movers.append(_add(huts[kind], textures[kind % len(textures)], base.render))
        else:
            placed = np.add(huts[kind], (*place, 0, 0, 0, 0, 0))
            cells[place[0] // 80, place[2] // 80][kind % len(textures)].append(placed)
    for cell in cells.values():
        parent = base.render.attach_new_node("cell")
        for texture, rows in cell.items():
            _add(np.concatenate(rows), textures[texture], parent)
    sun = _sun_with_shadow_map(base)

    def frame(number: int) -> None:
        eye, target, places = village.MOMENTS[number]
        for mover, place in zip(movers, places, strict=True):
            mover.set_pos(*place)
        base.camera.set_pos(*eye)
        base.camera.look_at(*target)
        sun.set_pos(*eye)
        base.graphicsEngine.render_frame()

    return frame


def _texture(image: np.ndarray) -> Any:
    texture = core.Texture()
    texture.setup_2d_texture(*image.shape[:2], core.Texture.T_unsigned_byte, core.Texture.F_rgb)
    texture.set_ram_image_as(image.tobytes(), "RGB")
    return texture


def _add(rows: np.ndarray, texture: Any, parent: Any) -> Any:
    """Each row is a corner's position, normal and UV."""
    data = core.GeomVertexData("", core.GeomVertexFormat.get_v3n3t2(), core.Geom.UH_static)
    data.modify_array(0).modify_handle().set_data(rows.astype("f4").tobytes())
    triangles = core.GeomTriangles(core.Geom.UH_static)
    triangles.add_consecutive_vertices(0, len(rows))
    geom, node = core.Geom(data), core.GeomNode("")
    geom.add_primitive(triangles)
    node.add_geom(geom)
    path = parent.attach_new_node(node)
    path.set_texture(texture)
    return path


def _sun_with_shadow_map(base: Any) -> Any:
    sun = base.render.attach_new_node(core.DirectionalLight("sun"))
    sun.look_at(-1, -2, -0.5)
    base.render.set_light(sun)
    lens = core.OrthographicLens()
    lens.set_film_size(120, 120)
    lens.set_near_far(-200, 200)
    caster = base.make_camera(base.win.make_texture_buffer("shadow", 2048, 2048), lens=lens)
    caster.reparent_to(sun)
    plain = core.TextureAttrib.make_all_off(), core.LightAttrib.make_all_off()
    caster.node().set_initial_state(core.RenderState.make(*plain, 1))
    return sun
