"""What a `Renderer` has been asked for."""

from dataclasses import dataclass
from typing import Any, Literal

from eyeline.maths import checks
from eyeline.render.light.lighting import Lighting


@dataclass(frozen=True)
class Options:
    """Checked values. Changing one makes new options, so a bad one changes nothing."""

    shadows: bool
    occlusion: bool | Literal["always"]
    lighting: Lighting
    fine: bool
    detail: bool | float
    resolution: float
    exposure: float | Literal["auto"] | None

    def __post_init__(self) -> None:
        checks.instance(self.lighting, Lighting, "lighting")
        checked: dict[str, Any] = {
            "occlusion": checks.one_of(self.occlusion, (True, False, "always"), "occlusion"),
            "resolution": checks.between(
                checks.positive(self.resolution, "resolution"), 0, 1, "resolution"
            ),
        }
        if not isinstance(self.detail, bool):
            checked["detail"] = checks.between(self.detail, 0, 1000, "detail")
        if isinstance(self.exposure, str):
            if self.exposure != "auto":
                raise ValueError(
                    f'exposure must be a number, "auto" or None, not {self.exposure!r}'
                )
        elif self.exposure is not None:
            checked["exposure"] = checks.positive(self.exposure, "exposure")
        vars(self).update(checked)
