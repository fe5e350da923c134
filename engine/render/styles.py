"""The part of a material that needs a change of GL state. Its colour travels in the vertices."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from eyeline.level.material import Material, Texture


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
    flat: bool  # whether some normals are missing

    @classmethod
    def of(cls, material: Material, flat: bool) -> Self:
        maps = {"colour": material.texture}
        if not material.unlit:
            maps.update(emission=material.emission_texture, occlusion=material.occlusion_texture)
        return cls(
            tuple((name, texture) for name, texture in maps.items() if texture),
            tuple(material.emission),
            material.occlusion_strength,
            material.unlit,
            material.double_sided,
            str(material.alpha),
            material.alpha_cutoff,
            flat,
        )

    @cached_property
    def defines(self) -> tuple[str, ...]:
        """The shader features that this style needs."""
        features = {
            "TEXTURED": bool(self.maps),
            **{f"{name.upper()}_MAP": True for name, _ in self.maps},
            "MIRRORED_WRAP": any("mirror" in texture.wrap for _, texture in self.maps),
            "EMISSIVE": any(self.emission) and not self.unlit,
            "UNLIT": self.unlit,
            "FACE_NORMALS": (self.flat or self.double_sided) and not self.unlit,
            "MASK": self.alpha == "mask",
            "BLEND": self.alpha == "blend",
        }
        return tuple(name for name, wanted in features.items() if wanted)

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        values = {
            "emission": self.emission,
            "alpha_cutoff": self.alpha_cutoff,
            "occlusion_strength": self.occlusion_strength,
        }
        for name, texture in self.maps:
            for axis, (u, v, _) in zip("uv", texture.transform, strict=True):
                values[f"{name}_mapping.{axis}"] = (0, 0, u, v) if texture.uv_set else (u, v, 0, 0)
            values[f"{name}_mapping.offset"] = tuple(row[2] for row in texture.transform)
            values[f"{name}_mirrors"] = tuple(float(wrap == "mirror") for wrap in texture.wrap)
        return values
