"""Small glTF files for tests, written from the specification and not by Eyeline's own code.

    gltf = Gltf()
    red = gltf.material(colour=(1, 0, 0, 1), texture=gltf.texture(pixels), doubleSided=True)
    gltf.node(mesh=gltf.mesh(gltf.quad(material=red)), translation=[0, 0, -2])
    path = gltf.write(tmp_path / "level.glb")

Keyword arguments that the builder does not know go into the JSON as they are.
"""

import base64
import io
import json
import struct

import numpy as np
from PIL import Image

COMPONENTS = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}
TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}

TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
# Two metres square, facing +Z, with an image the right way up.
QUAD = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
QUAD_UVS = [(0, 1), (1, 1), (1, 0), (0, 0)]
QUAD_INDICES = [0, 1, 2, 0, 2, 3]


def image_bytes(pixels, kind="PNG", **options):
    """An image file from (height, width, 3 or 4) values of 0 to 255."""
    file = io.BytesIO()
    Image.fromarray(np.array(pixels, dtype=np.uint8)).save(file, kind, **options)
    return file.getvalue()


def data_uri(data, mime="application/octet-stream"):
    return f"data:{mime};base64,{base64.b64encode(data).decode()}"


def glb_bytes(document, binary=b""):
    text = json.dumps(document).encode()
    chunks = [(b"JSON", text + b" " * (-len(text) % 4))]
    if binary:
        chunks.append((b"BIN\0", bytes(binary) + bytes(-len(binary) % 4)))
    body = b"".join(struct.pack("<I4s", len(data), kind) + data for kind, data in chunks)
    return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


class Gltf:
    """`json` is the document, free to be edited. Methods return the index of what they add."""

    def __init__(self, **fields):
        self.json = {"asset": {"version": "2.0"}, **fields}
        self.binary = bytearray()

    def add(self, collection, **fields):
        self.json.setdefault(collection, []).append(fields)
        return len(self.json[collection]) - 1

    def view(self, data, **fields):
        self.binary += bytes(-len(self.binary) % 4)
        start = len(self.binary)
        self.binary += data
        return self.add("bufferViews", buffer=0, byteOffset=start, byteLength=len(data), **fields)

    def accessor(self, values, dtype="f4", **fields):
        array = np.array(values, dtype=dtype).reshape(len(values), -1)
        described = {
            "bufferView": self.view(array.tobytes()),
            "componentType": COMPONENTS[dtype],
            "count": len(array),
            "type": TYPES[array.shape[1]],
        }
        return self.add("accessors", **described | fields)

    def primitive(self, positions=TRIANGLE, indices=None, **fields):
        """A primitive's JSON. Upper-case keywords are attributes: values, or an accessor."""
        attributes = {key: fields.pop(key) for key in list(fields) if key.isupper()}
        fields["attributes"] = {
            key: values if isinstance(values, int) else self.accessor(values)
            for key, values in {"POSITION": positions, **attributes}.items()
        }
        if indices is not None:
            fields["indices"] = (
                indices if isinstance(indices, int) else self.accessor(indices, "u2")
            )
        return fields

    def quad(self, **fields):
        return self.primitive(QUAD, QUAD_INDICES, **{"TEXCOORD_0": QUAD_UVS} | fields)

    def mesh(self, *primitives, **fields):
        """With no primitives, one triangle."""
        return self.add("meshes", primitives=list(primitives) or [self.primitive()], **fields)

    def node(self, **fields):
        return self.add("nodes", **fields)

    def show(self, *primitives, **fields):
        """A node with a mesh of its own."""
        return self.node(mesh=self.mesh(*primitives), **fields)

    def texture(self, image, **sampler):
        """From pixels, an image file's bytes or a URI. Keywords make the sampler."""
        if isinstance(image, str):
            source = self.add("images", uri=image)
        else:
            data = image if isinstance(image, bytes) else image_bytes(image)
            source = self.add("images", bufferView=self.view(data), mimeType="image/png")
        sampled = {"sampler": self.add("samplers", **sampler)} if sampler else {}
        return self.add("textures", source=source, **sampled)

    def material(self, colour=(1, 1, 1, 1), texture=None, metallic=0, **fields):
        """`texture` is an index, or a whole textureInfo."""
        surface = {"baseColorFactor": list(colour), "metallicFactor": metallic}
        if texture is not None:
            surface["baseColorTexture"] = (
                {"index": texture} if isinstance(texture, int) else texture
            )
        return self.add("materials", pbrMetallicRoughness=surface, **fields)

    def document(self, uri=None):
        """The finished JSON. Unless scenes were given, one scene holds every root node."""
        nodes = self.json.get("nodes", [])
        children = {child for node in nodes for child in node.get("children", ())}
        scenes = [{"nodes": [index for index in range(len(nodes)) if index not in children]}]
        buffer = {"byteLength": len(self.binary)} | ({"uri": uri} if uri else {})
        return {"scene": 0, "scenes": scenes, "buffers": [buffer]} | self.json

    def write(self, path, uri=None):
        """A .glb, or else a .gltf whose data is embedded or, given a `uri`, left to the caller."""
        if path.suffix.lower() == ".glb":
            path.write_bytes(glb_bytes(self.document(), self.binary))
        else:
            document = self.document(uri or data_uri(self.binary))
            path.write_text(json.dumps(document, indent=1, ensure_ascii=False), encoding="utf-8")
        return path
