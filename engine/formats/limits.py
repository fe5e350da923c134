"""How much one file may ask for. Each limit is checked before the memory is taken."""

from typing import NamedTuple

from eyeline.formats.errors import LevelError


class Limit(NamedTuple):
    most: int
    what: str

    def check(self, amount: int, place: str = "") -> None:
        if amount > self.most:
            cause = f"asks for {min(amount, 10**30):,} {self.what}; the limit is {self.most:,}"
            raise LevelError(f"{place}: {cause}" if place else f"the level {cause}")


FILE_BYTES = Limit(2**32, "bytes in one file")
PACKED_BYTES = Limit(2**32, "bytes unpacked from a zip")
PACKED_FILES = Limit(100_000, "files in a zip or a folder")
UNPACKED_BYTES = Limit(2**31, "bytes of decompressed data")
UNSTORED_VALUES = Limit(50_000_000, "values that the file does not store")
NODES = Limit(4_000_000, "nodes")
OBJECTS = Limit(4_000_000, "objects")
KEYFRAMES = Limit(50_000_000, "keyframes")
EXTRAS = Limit(50_000_000, "extras, counting every instance")
PRIMITIVES = Limit(2_000_000, "primitives in distinct meshes")
STORED_TRIANGLES = Limit(50_000_000, "triangles in distinct meshes")
PLACED_TRIANGLES = Limit(2_000_000_000, "triangles, counting every instance")
POLYGON_CORNERS = Limit(100_000, "corners in one polygon")
IMAGE_BYTES = Limit(2**32, "bytes of image files")
IMAGE_PIXELS = Limit(16_384**2, "pixels in one image")
ALL_PIXELS = Limit(2**31, "pixels in all images")

# Far beyond any map of the Earth in millimetres, and safe to multiply in float32.
LARGEST_COORDINATE = 1e15
BRIGHTEST = 1e6  # emission is held to this
