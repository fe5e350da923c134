"""Reading a glTF file's default scene."""

from eyeline.formats import limits
from eyeline.formats.contents import Contents
from eyeline.formats.gltf.accessors import Accessors
from eyeline.formats.gltf.buffers import BufferViews
from eyeline.formats.gltf.container import open_document
from eyeline.formats.gltf.deform import joint_matrices
from eyeline.formats.gltf.entry import Entry, as_extras, as_name
from eyeline.formats.gltf.hierarchy import Hierarchy
from eyeline.formats.gltf.materials import Materials
from eyeline.formats.gltf.meshes import Meshes, surface_primitives, triangle_count
from eyeline.formats.gltf.nodes import Nodes, morph_weights
from eyeline.formats.gltf.tree import read_tree
from eyeline.formats.job import Job
from eyeline.formats.reading.files import FileFinder
from eyeline.formats.reading.images import Pictures
from eyeline.formats.sizing.choose import Stated


def read_gltf(data: bytes, job: Job) -> Contents:
    job.stage("Reading the scene", 0.3)
    document, binary = open_document(data, job)
    finder = FileFinder(job)
    buffers = BufferViews(document, binary, job, finder)
    accessors = Accessors(buffers, job)
    if not document.array("nodes"):  # a bare library of meshes: show them all
        document.fields["nodes"] = [{"mesh": i} for i in range(len(document.array("meshes")))]
        document.fields["scenes"] = None
    chosen = _default_scene(document)

    job.stage("Reading the nodes", 0.4)
    tree = Hierarchy(document, chosen, job)
    job.stage("Reading the nodes", 0.45)
    nodes = Nodes(document, tree, accessors, job)
    job.stage("Reading the nodes", 0.5)
    primitives = _plan(document, nodes, accessors, job)

    job.stage("Decoding textures", 0.65 if "images" in document else 0.5)
    used = {each.optional_index("material", "materials") for p in primitives.values() for each in p}
    materials = Materials(document, buffers, Pictures(job, finder), job)
    surfaces = materials.read(sorted(index for index in used if index is not None))

    job.stage("Building meshes", 0.8)
    meshes = Meshes(buffers, accessors, surfaces, job)
    scene = Contents(extras=as_extras(chosen.fields.get("extras")) if chosen else {})
    scene.stated = Stated("gltf", as_name(document.child("asset").fields.get("generator")))
    placed: set[int] = set()
    for done, shape in enumerate(sorted(nodes.users, key=nodes.users.__getitem__)):
        job.advance(done / len(nodes.users))
        entry, joints = document.item("meshes", shape.mesh), None
        if shape.skin is not None:
            skin = document.item("skins", shape.skin)
            if not skin.array("joints"):
                raise skin.error("it has no joints")
            transforms = tree.transforms_of(skin.indices("joints", "nodes"))
            joints = joint_matrices(skin, transforms, accessors)
        weights = shape.weights or morph_weights(entry)
        if mesh := meshes.build(entry.name, primitives[shape.mesh], weights, joints):
            scene.placements += nodes.placements(shape, mesh)
            if "extras" in entry:
                scene.data_extras[mesh] = as_extras(entry.fields["extras"])
            placed.update(nodes.users[shape])
    nodes.add_landmarks(scene, placed)
    del nodes
    if job.auto:
        scene.tree = read_tree(document, tree, accessors, job)
    job.stage("Building meshes", 0.85)
    tree.release(job)
    return scene


def _default_scene(document: Entry) -> Entry | None:
    """The scene to show, or None for every node."""
    count = len(document.array("scenes"))
    if count and document.optional_index("scene", "scenes") is not None:
        return document.follow("scene", "scenes")
    scenes = (document.item("scenes", index) for index in range(count))
    return next((scene for scene in scenes if scene.array("nodes")), None)


def _plan(document: Entry, nodes: Nodes, accessors: Accessors, job: Job) -> dict[int, list[Entry]]:
    """The primitives of each mesh in use, once their totals are known to be within the limits."""
    primitives: dict[int, list[Entry]] = {}
    triangles: dict[int, int] = {}
    for done, shape in enumerate(nodes.users):
        job.advance(done / len(nodes.users))
        if shape.mesh not in primitives:
            primitives[shape.mesh] = surface_primitives(document.item("meshes", shape.mesh), job)
            triangles[shape.mesh] = sum(
                triangle_count(p, accessors) for p in primitives[shape.mesh]
            )
        objects = nodes.object_count(shape)
        job.spend(limits.OBJECTS, objects)
        job.spend(limits.PRIMITIVES, len(primitives[shape.mesh]))
        job.spend(limits.STORED_TRIANGLES, triangles[shape.mesh], f"mesh {shape.mesh}")
        job.spend(limits.PLACED_TRIANGLES, triangles[shape.mesh] * objects)
    return primitives
