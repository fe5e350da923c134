"""A tree that changes is drawn, shadows and all, as a fresh flat level of the same shapes is."""

import numpy as np

import eyeline
from eyeline import Level, shapes
from support.pictures import looking, picture, render


def flattened(level):
    flat = Level()
    for each in level.objects:
        if each.mesh and each.drawn and each.root.visible:
            flat.add_many(each.mesh, [each.transform])
    return flat


def test_every_change_to_a_tree_reaches_the_picture(ctx):
    model, level = Level(), Level()
    trunk = model.add(shapes.box((1.2, 3, 1.2)), (0, 1.5, 0), name="trunk")
    model.add(shapes.box((2, 1, 2)), (1, 2, 0), parent=trunk, name="crown")
    level.add(shapes.box((30, 1, 30)), (0, -0.5, 0))
    left, right = level.add(model, (-4, 0, 0)), level.add(model, (4, 0, 0))
    changes = [
        lambda: setattr(left, "position", (-2, 0, 3)),
        lambda: left.turn((0, 1, 0), 120),
        lambda: setattr(right.find("crown"), "mesh", shapes.ramp((3, 3, 3))),
        lambda: setattr(right.find("trunk"), "drawn", False),
        lambda: setattr(left, "visible", False),
        lambda: level.remove(right),
    ]
    camera, options = looking((0, 9, 10), (0, 0, 0)), {"quality": "fast"}
    with eyeline.Renderer(ctx, level, **options) as renderer:
        before = picture(ctx, lambda: renderer.draw(camera))
        for change in changes:
            change()
            after = picture(ctx, lambda: renderer.draw(camera))
            wanted = render(ctx, flattened(level), camera, **options)
            assert np.count_nonzero(np.abs(after - before).max(axis=2) > 8) > 20
            assert np.count_nonzero(np.abs(after - wanted).max(axis=2) > 8) <= 2
            before = after
