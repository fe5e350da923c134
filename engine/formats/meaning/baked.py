"""Surfaces whose light is already in their colours, and so must not be shaded again."""

import re
from dataclasses import replace

from eyeline.formats.contents import Contents
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh, with_materials

_SCANNERS = re.compile(
    r"polycam|scaniverse|reality ?(capture|scan)|agisoft|metashape|photoscan|meshroom|alicevision"
    r"|matterport|3d scanner app|kiri|pix4d|zephyr|openmvs|colmap|luma ?ai|photogrammetry",
    re.IGNORECASE,
)
_BAKED = re.compile(r"(?<![a-z])(bake(?!r|lite)|light ?map)|Bake(?!r|lite)|BAKE|Light ?[mM]ap")


def is_scan(exporter: str) -> bool:
    return _SCANNERS.search(exporter) is not None


def looks_baked(mesh: Mesh, material: Material, *, scan: bool) -> bool:
    """A surface of one plain colour has nowhere to keep light."""
    if material.texture is None and mesh.colours is None:
        return False
    return scan or _BAKED.search(material.name) is not None


def unshade_all(contents: Contents) -> None:
    unshading = Unshading()
    for each in contents.placements:
        each.mesh = unshading.of(each.mesh, (True,) * len(each.mesh.materials))


class Unshading:
    """Makes unlit copies of meshes. What was shared stays shared."""

    def __init__(self) -> None:
        self._materials: dict[Material, Material] = {}
        self._meshes: dict[tuple[Mesh, tuple[bool, ...]], Mesh] = {}

    def of(self, mesh: Mesh, chosen: tuple[bool, ...]) -> Mesh:
        """The mesh with the chosen ones of its materials unlit."""
        if not any(chosen):
            return mesh
        if (mesh, chosen) not in self._meshes:
            pairs = zip(mesh.materials, chosen, strict=True)
            materials = [self._unlit(each) if unlit else each for each, unlit in pairs]
            self._meshes[mesh, chosen] = with_materials(mesh, materials)
        return self._meshes[mesh, chosen]

    def _unlit(self, material: Material) -> Material:
        if material not in self._materials:
            self._materials[material] = replace(material, unlit=True)
        return self._materials[material]
