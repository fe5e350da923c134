"""Texture images. Every size is checked before any image is decoded."""

import io
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing, suppress
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.native.importing import decoder
from eyeline.formats.native.ktx2 import Ktx2Batch, ktx2_size
from eyeline.formats.reading.files import FileFinder, read_file
from eyeline.formats.reading.text import quoted

if TYPE_CHECKING:
    from PIL.Image import Image

Pixels: TypeAlias = NDArray[np.uint8]

MISSING = "missing textures are left plain"
UNREADABLE = "textures that cannot be decoded are left plain"
# Only plain raster formats: some of Pillow's others run outside programs. TGA has no
# signature, so it comes last.
_FORMATS = ("Png", "Jpeg", "WebP", "Bmp", "Gif", "Tiff", "Dds", "Psd", "Ppm", "Avif", "Tga")
_PIXELS_AT_ONCE = 4_000_000


class Picture:
    """An image whose header has been read."""

    def __init__(self, decode: Callable[[], Pixels | None], name: str, job: Job) -> None:
        self._decode, self._name, self._job = decode, name, job

    @cached_property
    def pixels(self) -> Pixels | None:
        """(height, width, 3 or 4), or None with a warning."""
        try:
            return self._decode()
        except (MemoryError, LevelError):
            raise
        except Exception:  # a damaged image can make a decoder raise anything
            self._job.warn(UNREADABLE, self._name)
            return None


class Pictures:
    """The images of one level, each opened once. A missing one is None, with a warning."""

    def __init__(self, job: Job, finder: FileFinder) -> None:
        self._job, self._finder = job, finder
        self._opened: dict[Hashable, Picture | None] = {}
        self._ktx2 = Ktx2Batch(job)

    def from_file(self, spellings: Iterable[str], folder: Path | None = None) -> Picture | None:
        names = list(spellings) or [""]
        path = self._finder.find(names, folder) or self._finder.find_renamed_image(names)
        if path is None:
            self._job.warn(MISSING, quoted(names[0]))
            return None
        key = path.resolve()
        if key not in self._opened:
            try:
                data = read_file(path)
            except LevelError:
                data = b""
            self.from_bytes(key, data, quoted(path.name))
        return self._opened[key]

    def from_bytes(self, key: Hashable, data: bytes | memoryview, name: str) -> Picture | None:
        if key not in self._opened:
            self._job.spend(limits.IMAGE_BYTES, len(data))
            self._opened[key] = self._picture(bytes(data), name)
        return self._opened[key]

    def decode_all(self) -> None:
        pictures = [picture for picture in self._opened.values() if picture]
        for done, picture in enumerate(pictures):
            self._job.advance(done / len(pictures))
            _ = picture.pixels

    def _picture(self, data: bytes, name: str) -> Picture | None:
        decode: Callable[[], Pixels | None]
        if size := ktx2_size(data):
            decode = self._ktx2.add(data, name)
        elif image := _open(data):
            size, decode = image.size, partial(_decode, image)
        else:
            self._job.warn(UNREADABLE, name)
            return None
        limits.IMAGE_PIXELS.check(size[0] * size[1], name)
        self._job.spend(limits.ALL_PIXELS, size[0] * size[1])
        return Picture(decode, name, self._job)


def _open(data: bytes) -> "Image | None":
    """Read the header. `Image.open` would refuse a 16K scan, by a limit that is global."""
    pillow = decoder("PIL.Image", "pillow", "decoding its textures")
    for name in _FORMATS:
        with suppress(Exception):  # another format, a damaged file, or a plugin this Pillow lacks
            plugin = import_module(f"PIL.{name}ImagePlugin")
            accepts = pillow.OPEN[name.upper()][1]
            if accepts is None or accepts(data[:16]) is True:
                image: Image = getattr(plugin, f"{name}ImageFile")(io.BytesIO(data))
                return image
    return None


def _decode(image: "Image") -> Pixels:
    """The stored values. Gamma and colour profiles are ignored, as glTF requires."""
    with closing(image):
        image.load()
        return _copied(image)


def _copied(image: "Image") -> Pixels:
    mode = "RGBA" if image.has_transparency_data else "RGB"
    pixels = np.full((image.height, image.width, len(mode)), 255, dtype=np.uint8)
    rows = max(1, _PIXELS_AT_ONCE // image.width)
    for top in range(0, image.height, rows):
        strip = image.crop((0, top, image.width, min(top + rows, image.height)))
        if image.mode.startswith("I"):  # 16-bit grey, which Pillow would clip to white
            pixels[top : top + rows, :, :3] = (np.asarray(strip) >> 8)[:, :, None]
        else:
            pixels[top : top + rows] = np.asarray(strip.convert(mode))
    pixels.flags.writeable = False  # so that textures share it and do not copy it
    return pixels
