"""glTF's materials, reduced to Eyeline's matt ones."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

from eyeline.formats import limits
from eyeline.formats.gltf.buffers import BufferViews, embedded_bytes, is_embedded, uri_spellings
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.reading.images import UNREADABLE, Picture, Pictures
from eyeline.level.material import Material, Texture, Wrap

_WRAPS: dict[int, Wrap] = {33071: "clamp", 33648: "mirror"}
_NEAREST, _LINEAR = 9728, 9729
_ALPHA_MODES: dict[str, Literal["mask", "blend"]] = {"MASK": "mask", "BLEND": "blend"}
_IMAGE_EXTENSIONS = (
    "EXT_texture_webp",
    "EXT_texture_avif",
    "MSFT_texture_dds",
    "KHR_texture_basisu",
)
_CLEAR_GLASS_ALPHA = 0.25


class MappedMaterial(NamedTuple):
    """A material, and the TEXCOORD sets that its textures know as 0 and 1."""

    material: Material
    uv_sets: tuple[int, int] = (0, 1)


DEFAULT_SURFACE = MappedMaterial(Material((1, 1, 1)))


class Materials:
    def __init__(self, document: Entry, buffers: BufferViews, pictures: Pictures, job: Job) -> None:
        self._document, self._buffers, self._pictures, self._job = document, buffers, pictures, job
        self._images: dict[int, Picture | None] = {}

    def read(self, indices: Iterable[int]) -> dict[int, MappedMaterial]:
        entries = {index: self._document.item("materials", index) for index in indices}
        for entry in entries.values():
            for use in _texture_uses(entry).values():
                self._picture(use)
        self._pictures.decode_all()
        return {index: self._surface(entry) for index, entry in entries.items()}

    def _surface(self, entry: Entry) -> MappedMaterial:
        uses = _texture_uses(entry)
        wanted = list(dict.fromkeys(map(_uv_set, uses.values())))
        first, second = (0, 1) if set(wanted) <= {0, 1} else (*wanted, 0)[:2]
        if len(wanted) > 2:
            self._job.warn("textures on a third UV set are left out", entry.place)
        textures = {
            slot: self._texture(use, (first, second).index(_uv_set(use)))
            for slot, use in uses.items()
            if _uv_set(use) in (first, second)
        }

        colour = _colour(entry)
        alpha = _ALPHA_MODES.get(entry.text("alphaMode", "").upper())
        if clearness := _clearness(entry):
            colour[3] = (colour[3] if alpha else 1) * (1 - clearness * (1 - _CLEAR_GLASS_ALPHA))
            alpha = "blend"

        unlit = entry.extension("KHR_materials_unlit") is not None
        # Without its texture, the whole surface would glow and not just its lamps.
        dark = unlit or ("emission" in uses and not textures.get("emission"))
        material = Material(
            colour,
            textures.get("colour"),
            emission=(0, 0, 0) if dark else _emission(entry),
            emission_texture=textures.get("emission"),
            occlusion_texture=textures.get("occlusion"),
            occlusion_strength=_fraction(entry.child("occlusionTexture").number("strength", 1)),
            unlit=unlit,
            double_sided=bool(entry.fields.get("doubleSided")),
            alpha=alpha or "opaque",
            alpha_cutoff=max(entry.number("alphaCutoff", 0.5), 0),
            name=entry.name,
        )
        return MappedMaterial(material, (first, second))

    def _texture(self, use: Entry, uv_set: int) -> Texture | None:
        picture = self._picture(use)
        if picture is None or picture.pixels is None:
            return None
        texture = use.follow("index", "textures")
        index = texture.optional_index("sampler", "samplers")
        sampler = Entry({}, "") if index is None else use.item("samplers", index)
        across, down = (_WRAPS.get(sampler.whole(key, 0), "repeat") for key in ("wrapS", "wrapT"))
        return Texture(
            picture.pixels,
            wrap=(across, down),
            smooth=sampler.fields.get("magFilter") != _NEAREST,
            mipmaps=sampler.fields.get("minFilter") not in (_NEAREST, _LINEAR),
            uv_set=uv_set,
            transform=_uv_transform(use),
        )

    def _picture(self, use: Entry) -> Picture | None:
        texture = use.follow("index", "textures")
        # A texture's own source is the PNG or JPEG that stands in for its extension's image.
        for holder in (texture, *map(texture.extension, _IMAGE_EXTENSIONS)):
            if holder and (index := holder.optional_index("source", "images")) is not None:
                if index not in self._images:
                    self._images[index] = self._open(use.item("images", index))
                return self._images[index]
        self._job.warn(UNREADABLE, texture.place)
        return None

    def _open(self, image: Entry) -> Picture | None:
        if "bufferView" in image:
            data = self._buffers.view(image)[0]
            return self._pictures.from_bytes(image.whole("bufferView"), data, image.place)
        uri = image.text("uri", "")
        if is_embedded(uri):
            return self._pictures.from_bytes(uri, embedded_bytes(uri) or b"", image.place)
        return self._pictures.from_file(uri_spellings(uri))


def _colour_source(material: Entry) -> tuple[Entry, str]:
    """Where the colour is kept, and how the names of its factor and texture begin."""
    if glossy := material.extension("KHR_materials_pbrSpecularGlossiness"):
        return glossy, "diffuse"
    return material.child("pbrMetallicRoughness"), "baseColor"


def _colour(material: Entry) -> list[float]:
    source, prefix = _colour_source(material)
    key = f"{prefix}Factor"
    colour = [*source.numbers(key, (1,) * (3 if len(source.array(key)) == 3 else 4)), 1][:4]
    # In specular-glossiness, a metal's diffuse is black and its colour is the specular.
    if not any(colour[:3]) and "specularGlossinessTexture" not in source:
        colour[:3] = source.numbers("specularFactor", (0, 0, 0))
    return [_fraction(value) for value in colour]


def _emission(material: Entry) -> list[float]:
    boost = material.extension("KHR_materials_emissive_strength")
    strength = boost.number("emissiveStrength", 1) if boost else 1
    factor = material.numbers("emissiveFactor", (0, 0, 0))
    return [min(max(value * strength, 0), limits.BRIGHTEST) for value in factor]


def _texture_uses(material: Entry) -> dict[str, Entry]:
    source, prefix = _colour_source(material)
    uses = {
        "colour": source.child(f"{prefix}Texture"),
        "emission": material.child("emissiveTexture"),
        "occlusion": material.child("occlusionTexture"),
    }
    return {
        slot: use
        for slot, use in uses.items()
        if use.optional_index("index", "textures") is not None
    }


def _uv_set(use: Entry) -> int:
    moved = use.extension("KHR_texture_transform")
    return (moved if moved and "texCoord" in moved else use).whole("texCoord", 0)


def _uv_transform(use: Entry) -> tuple[tuple[float, ...], ...]:
    moved = use.extension("KHR_texture_transform") or Entry({}, "")
    (u, v), (wide, high) = moved.numbers("offset", (0, 0)), moved.numbers("scale", (1, 1))
    angle = moved.number("rotation", 0)
    cos, sin = math.cos(angle), math.sin(angle)
    return (cos * wide, sin * high, u), (-sin * wide, cos * high, v)


def _clearness(material: Entry) -> float:
    """How far a surface is plain glass, which blending can stand in for."""
    glass = material.extension("KHR_materials_transmission")
    if glass is None or "transmissionTexture" in glass:
        return 0
    return _fraction(glass.number("transmissionFactor", 0))


def _fraction(value: float) -> float:
    return min(max(value, 0), 1)
