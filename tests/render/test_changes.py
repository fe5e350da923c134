"""A renderer keeps much from frame to frame. No change may leave any of it stale."""

import numpy as np
import pytest

from eyeline import Level, LevelObject, Lighting, Material, Renderer, Texture, rotation_y, shapes
from eyeline.level.lamps import Lamp
from support.pictures import looking, picture, render

SHEET = Texture(np.random.default_rng(0).integers(0, 256, (2, 8, 3), np.uint8), frames=(4, 1))
MESHES = (
    shapes.box(material=Material(texture=SHEET)),
    shapes.quad(material=Material(texture=SHEET, double_sided=True)),
    shapes.box(material=Material((0.2, 0.5, 1, 0.5))),
    shapes.cylinder(0.5, 2),
)


def place(rng):
    return rng.uniform((-3, 0.5, -3), (3, 2, 3))


def one_of(*values):
    return lambda rng: values[rng.integers(len(values))]


def turned(rng):
    return rotation_y(rng.uniform(0, 360))


def placed(rng):
    return np.vstack([np.column_stack([turned(rng), place(rng)]), (0, 0, 0, 1)])


NEW_VALUES = {
    "mesh": one_of(*MESHES),
    "position": place,
    "local_position": lambda rng: place(rng) / 2,
    "rotation": turned,
    "local_rotation": turned,
    "scale": one_of(0.7, 1.3, (-1, 1, 1)),
    "transform": placed,
    "local_transform": placed,
    "tint": lambda rng: rng.random(3),
    "frame": one_of(0, 1, 2, 3),
    "faces_camera": one_of(True, False, "fully"),
    "volume": one_of(None, None, "trigger", "water"),
    **dict.fromkeys(("visible", "solid", "drawn", "casts_shadow"), one_of(True, True, False)),
}
LAMPS_VALUES = {
    "colour": lambda rng: rng.random(3) * 3,
    "reach": one_of(4, 7, 12),
    "cone": one_of(60, 120, 360),
    "direction": lambda rng: -place(rng),
    "shadows": one_of(True, False),
    "position": lambda rng: place(rng) + np.array((0, 2, 0)),
    "visible": one_of(True, True, False),
}


class Yard:
    """Things that are alone, in a family and in a group. One seed always makes the same changes."""

    def __init__(self, seed):
        self.rng, self.level = np.random.default_rng(seed), Level()
        self.camera, add = looking((0, 4, 5), (0, 0, 0)), self.level.add
        add(shapes.box((20, 1, 20)), (0, -0.5, 0))
        self.things = [add(mesh, place(self.rng)) for mesh in (*MESHES, *MESHES, None)]
        self.parents = (None, self.things[0], self.things[-1], self.camera)
        self.things[4].parent, self.things[5].parent = self.parents[1:3]
        self.lamp = self.level.add_lamp((0, 3, 0), shadows=True)

    def change(self, name):
        for thing in self.things[1:-1] if name == "parent" else self.things:
            if self.rng.random() < 0.5 and (thing.mesh or name != "mesh"):
                setattr(thing, name, NEW_VALUES.get(name, one_of(*self.parents))(self.rng))

    def change_lamp(self, name):
        setattr(self.lamp, name, LAMPS_VALUES[name](self.rng))


def test_every_setter_is_tried():
    def setters(kind):
        return {name for name, each in vars(kind).items() if getattr(each, "fset", None)}

    assert setters(LevelObject) == {*NEW_VALUES, "parent"}
    assert setters(Lamp) <= set(LAMPS_VALUES)


@pytest.mark.parametrize("seed", range(2))
def test_changes_between_frames_draw_as_they_do_before_the_first(ctx, seed):
    options = {"lighting": Lighting.dusk(), "detail": False, "quality": "fast"}
    changes = [(Yard.change, name) for name in (*NEW_VALUES, "parent")]
    changes += [(Yard.change_lamp, name) for name in LAMPS_VALUES]
    order = np.random.default_rng(seed).permutation(len(changes))
    live = Yard(seed)
    with Renderer(ctx, live.level, **options) as renderer:
        picture(ctx, lambda: renderer.draw(live.camera))
        for count, (change, name) in enumerate((changes[each] for each in order), 1):
            change(live, name)
            pixels = picture(ctx, lambda: renderer.draw(live.camera))
            twin = Yard(seed)
            for each in order[:count]:
                changes[each][0](twin, changes[each][1])
            fresh = render(ctx, twin.level, twin.camera, **options)
            assert (pixels != fresh).any(axis=2).sum() <= 2, name  # where two depths tie


def test_a_change_of_quality_draws_as_a_new_renderer_does(ctx):
    yard, pictures = Yard(0), []
    with Renderer(ctx, yard.level, quality="fast", detail=False) as renderer:
        for renderer.quality in ("fast", "fine", "fast"):
            pictures.append(picture(ctx, lambda: renderer.draw(yard.camera)))
    fine = render(ctx, yard.level, yard.camera, quality="fine", detail=False)
    assert np.abs(pictures[1] - fine).mean() < np.abs(pictures[0] - fine).mean() / 5
    assert (pictures[2] == pictures[0]).all()


def test_a_thick_thing_that_faces_the_camera_leaves_no_trail_of_shadow(ctx):
    level, camera = Level(), looking((0, 6, 1), (0, 0, 0))
    level.add(shapes.box((20, 1, 20)), (0, -0.5, 0))
    thing = level.add(shapes.box((1, 1, 2)), (-3, 1, 0))
    thing.faces_camera = True
    options = {"lighting": Lighting(to_sun=(0, 1, 0.4)), "quality": "fast"}
    with Renderer(ctx, level, **options) as renderer:
        for x in range(-2, 3):
            thing.position = x, 1, 0
            pixels = picture(ctx, lambda: renderer.draw(camera))
    assert (pixels == render(ctx, level, camera, **options)).all()
