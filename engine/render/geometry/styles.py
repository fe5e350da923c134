"""The part of a material that needs a change of GL state. The rest travels in the vertices."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from eyeline.level.material import Material, Texture

# What shaders/features.glsl can switch, in the order of its bits.
FEATURES = (
    "COLOUR_MAP", "EMISSION_MAP", "OCCLUSION_MAP", "EMISSIVE", "UNLIT", "FACE_NORMALS",
    "FOLDED_UVS", "BLEND",
)  # fmt: skip


@dataclass(frozen=True)
class Style:
    """Triangles of equal style can share a draw call, whatever their colours."""

    maps: tuple[tuple[str, Texture], ...]  # by their names in the shaders
    emission: tuple[Any, ...]
    occlusion_strength: float
    unlit: bool
    double_sided: bool
    alpha: str
    alpha_cutoff: float
    texture_cutoff: float  # the same, for the texture's alpha before the colour's multiplies it
    flat: bool  # whether some normals are missing

    @classmethod
    def of(cls, material: Material, flat: bool) -> Self:
        *_, opacity = map(float, material.colour)
        return cls(
            maps_of(material),
            tuple(material.emission),
            material.occlusion_strength,
            material.unlit,
            material.double_sided,
            str(material.alpha),
            material.alpha_cutoff,
            material.alpha_cutoff / max(opacity, 1e-9) if material.alpha == "mask" else 0,
            flat,
        )

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.maps, self.emission, self.alpha, self.unlit))

    @cached_property
    def features(self) -> int:
        """A bit for each of `FEATURES` that this style needs."""
        needed = {
            **{f"{name.upper()}_MAP": True for name, _ in self.maps},
            "EMISSIVE": any(self.emission) and not self.unlit,
            "UNLIT": self.unlit,
            "FACE_NORMALS": (self.flat or self.double_sided) and not self.unlit,
            "FOLDED_UVS": any("mirror" in t.wrap or t.frames != (1, 1) for _, t in self.maps),
            "BLEND": self.alpha == "blend",
        }
        return sum(1 << bit for bit, name in enumerate(FEATURES) if needed.get(name))

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        """Only those that its features read."""
        values: dict[str, Any] = {"features": self.features}
        if any(self.emission):
            values["emission"] = self.emission
        if self.alpha == "mask":
            texture = dict(self.maps).get("colour")
            shrinks = texture is not None and texture.mipmaps
            values["alpha_cutoff"] = self.alpha_cutoff
            values["cut_out_size"] = texture.pixels.shape[1::-1] if texture and shrinks else (0, 0)
        for name, texture in self.maps:
            if name == "occlusion":
                values["occlusion_strength"] = self.occlusion_strength
            if self.features >> FEATURES.index("FOLDED_UVS") & 1:
                wraps = (("clamp", "repeat", "mirror").index(wrap) for wrap in texture.wrap)
                values[f"{name}_folding"] = (*wraps, *texture.frames)
        return values


def maps_of(material: Material) -> tuple[tuple[str, Texture], ...]:
    maps = {"colour": material.texture}
    if not material.unlit:
        maps.update(emission=material.emission_texture, occlusion=material.occlusion_texture)
    return tuple((name, texture) for name, texture in maps.items() if texture)
