"""MTL definitions as materials, allowing for what exporters really write."""

import math
import re
from typing import NamedTuple

import numpy as np

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.obj.mtl import Definition
from eyeline.formats.obj.names import file_spellings
from eyeline.formats.reading.alpha import alpha_mode, sample_of
from eyeline.formats.reading.images import Picture, Pictures, Pixels
from eyeline.formats.reading.lines import number
from eyeline.formats.reading.text import quoted
from eyeline.level.material import Material, Texture

_NUMBER = rb"[-+]?(?:\d{1,20}(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d\d?)?"
_OPTION = re.compile(
    rb"-(?:(?P<vector>[ost])(?P<numbers>(?:\s+%b(?=\s)){1,3})|(?:mm|bm|boost|texres)(?:\s+%b){1,2}"
    rb"|(?P<switch>blendu|blendv|cc|clamp|imfchan|type|colorspace)\s+(?P<value>\S+))\s+"
    % (_NUMBER, _NUMBER),
    re.IGNORECASE,
)
_MAPS = (b"map_kd", b"map_ke", b"map_d")


class _Map(NamedTuple):
    picture: Picture | None
    offset: list[float]
    scale: list[float]
    clamp: bool

    @property
    def pixels(self) -> Pixels | None:
        return self.picture.pixels if self.picture else None

    def texture(self, pixels: Pixels) -> Texture:
        (u, v), (wide, high) = self.offset, self.scale
        return Texture(
            pixels,
            wrap=("clamp", "clamp") if self.clamp else ("repeat", "repeat"),
            transform=((wide, 0, u), (0, high, 1 - high - v)),  # OBJ's v runs up the image
        )


class MtlMaterials:
    def __init__(self, definitions: list[Definition], pictures: Pictures, job: Job) -> None:
        self._job, self._pictures = job, pictures
        self._maps = {
            (id(each), keyword): self._map(each, keyword)
            for each in definitions
            for keyword in _MAPS
            if each.statements.get(keyword, (0, b""))[1]
        }
        self._cut_outs: dict[tuple[int, int], Pixels] = {}
        # Some exporters write d backwards; nobody makes a whole level invisible.
        self._ignore_opacity = not any(self._opacity(each) for each in definitions)
        pictures.decode_all()

    def build(self, definition: Definition) -> Material:
        colour_map, glow_map, alpha_map = (self._maps.get((id(definition), key)) for key in _MAPS)
        pixels = colour_map.pixels if colour_map else None
        colour = [min(value, 1) for value in self._numbers(definition, b"kd")]
        if colour_map and _is_placeholder(colour, pixels):
            colour = []
        colour = colour or [0.8 if pixels is None else 1] * 3

        opacity = 1 if self._ignore_opacity else self._opacity(definition)
        if alpha_map and alpha_map.pixels is not None:
            same = alpha_map.pixels is pixels and pixels.shape[2] == 4
            pixels = pixels if same else self._with_alpha(pixels, alpha_map.pixels)
            colour_map, opacity = colour_map or alpha_map, opacity or 1
        alpha = "blend" if opacity < 1 else alpha_mode(pixels, meant=alpha_map is not None)

        emission = [min(value, limits.BRIGHTEST) for value in self._numbers(definition, b"ke")]
        glow = None
        if glow_map and glow_map.pixels is not None:
            glow = glow_map.texture(glow_map.pixels)
            emission = emission if any(emission) else [1, 1, 1]
        elif glow_map:
            emission = []  # or the whole surface would glow, and not just its lamps
        return Material(
            (*colour, opacity),
            colour_map.texture(pixels) if colour_map and pixels is not None else None,
            emission=emission or (0, 0, 0),
            emission_texture=glow,
            double_sided=True,
            alpha=alpha,
            name=definition.name,
        )

    def _opacity(self, definition: Definition) -> float:
        if dissolve := self._numbers(definition, b"d"):
            return min(dissolve[0], 1)
        clear = self._numbers(definition, b"tr")
        return 1 - clear[0] if clear and clear[0] < 1 else 1  # MeshLab writes Tr 1 for opaque

    def _numbers(self, definition: Definition, keyword: bytes) -> list[float]:
        """Three numbers from 0 up, where one stands for all; or none."""
        line, rest = definition.statements.get(keyword, (0, b""))
        words = [word for word in rest.partition(b"#")[0].split() if word not in (b"-halo", b"xyz")]
        try:
            values = [number(word, line) for word in words[:3]]
        except LevelError:
            values = [math.nan]
        if len(values) == 2 or not all(map(math.isfinite, values)):
            place = f"{quoted(definition.path.name)} line {line}"
            self._job.warn("material values that cannot be read are skipped", place)
            return []
        return [max(value, 0) for value in (values * 3)[:3]]

    def _map(self, definition: Definition, keyword: bytes) -> _Map:
        line, rest = definition.statements[keyword]
        vectors, clamp = {b"o": [0.0, 0.0], b"s": [1.0, 1.0], b"t": []}, False
        while option := _OPTION.match(rest):
            if option["vector"]:
                values = [number(word, line) for word in option["numbers"].split()[:2]]
                vectors[option["vector"].lower()][: len(values)] = values
            elif option["switch"] and option["switch"].lower() == b"clamp":
                clamp = option["value"].lower() == b"on"
            rest = rest[option.end() :]
        # A few exporters put their options after the name.
        names = file_spellings(rest) + file_spellings(re.split(rb"\s-[a-z]+\s", rest)[0])
        picture = self._pictures.from_file(names, definition.path.parent)
        return _Map(picture, vectors[b"o"], vectors[b"s"], clamp)

    def _with_alpha(self, colours: Pixels | None, mask: Pixels) -> Pixels:
        """An image whose alpha is another's alpha channel or, failing that, its brightness."""
        key = id(colours), id(mask)
        if key not in self._cut_outs:
            alpha = mask[:, :, 3 if mask.shape[2] == 4 and mask[:, :, 3].min() < 255 else 1]
            height, width = np.maximum(alpha.shape, 1 if colours is None else colours.shape[:2])
            self._job.spend(limits.ALL_PIXELS, int(height * width))
            limits.IMAGE_PIXELS.check(int(height * width))
            self._cut_outs[key] = pixels = np.full((height, width, 4), 255, dtype=np.uint8)
            pixels[:, :, 3] = _stretched(alpha, height, width)
            if colours is not None:
                pixels[:, :, :3] = _stretched(colours[:, :, :3], height, width)
        return self._cut_outs[key]


def _stretched(image: Pixels, height: int, width: int) -> Pixels:
    rows = np.arange(height) * image.shape[0] // height
    columns = np.arange(width) * image.shape[1] // width
    stretched: Pixels = image[np.ix_(rows, columns)]
    return stretched


def _is_placeholder(colour: list[float], pixels: Pixels | None) -> bool:
    """Beside a texture, Maya writes a black Kd and SketchUp the texture's average."""
    if not any(colour) or pixels is None:
        return not any(colour)
    return bool(np.abs(sample_of(pixels)[:, :, :3].mean(axis=(0, 1)) / 255 - colour).max() < 0.03)
