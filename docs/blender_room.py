"""The steps of "From Blender", as a script. It writes room.glb: blender -b -P blender_room.py"""

import bpy

BOXES = {
    "Ground": ((0, 0, -0.1), (24, 24, 0.2)),
    "Back wall": ((0, 4, 3), (8, 0.2, 6)),
    "Left wall": ((-4, 0, 3), (0.2, 8, 6)),
    "Right wall": ((4, 0, 3), (0.2, 8, 6)),
    "Front left": ((-2.3, -4, 3), (3.4, 0.2, 6)),
    "Front right": ((2.3, -4, 3), (3.4, 0.2, 6)),
    "Front top": ((0, -4, 4.1), (1.2, 0.2, 3.8)),
    "Roof": ((0, 0, 6.1), (8.2, 8.2, 0.2)),
    "Balcony": ((0, 3, 2.9), (8, 2, 0.2)),
    "Door": ((0, -4, 1.1), (1.2, 0.1, 2.2)),
    "Lift": ((0, 1, 0.1), (2, 2, 0.2)),
}
COLOURS = {"Ground": (0.2, 0.35, 0.1), "Door": (0.3, 0.1, 0.03), "Lift": (0.9, 0.3, 0.02)}
KEYFRAMES = {
    "Door": ("x", {1: 0, 25: 1.2}),
    "Lift": ("z", {1: 0.1, 49: 0.1, 121: 2.9, 169: 2.9, 241: 0.1}),
}

bpy.ops.wm.read_factory_settings()
objects = bpy.data.objects
objects.remove(objects["Cube"])

for name, (location, dimensions) in BOXES.items():
    bpy.ops.mesh.primitive_cube_add(location=location)
    bpy.context.object.name, bpy.context.object.dimensions = name, dimensions

for name, colour in COLOURS.items():
    material = bpy.data.materials.new(name)
    if not material.node_tree:  # before Blender 5
        material.use_nodes = True
    material.node_tree.nodes["Principled BSDF"].inputs["Base Color"].default_value = (*colour, 1)
    objects[name].data.materials.append(material)

bpy.ops.object.empty_add(type="PLAIN_AXES", location=(0, -10, 0))
bpy.context.object.name = "PlayerStart"

objects["Light"].location = (-2, -1, 4)
objects["Light"].data.energy = 300
objects["Light"]["shadows"] = 1.0

for name, (axis, values) in KEYFRAMES.items():
    for frame, value in values.items():
        setattr(objects[name].location, axis, value)
        for channel in "location", "rotation_euler", "scale":  # as the I key does
            objects[name].keyframe_insert(channel, frame=frame)

bpy.context.scene.frame_set(1)
bpy.ops.export_scene.gltf(
    filepath="room.glb", export_extras=True, export_lights=True, export_apply=True
)
