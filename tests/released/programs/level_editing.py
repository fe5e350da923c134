"""Objects are added, changed and removed, and rays and bounds follow."""

import numpy as np
from numpy.testing import assert_allclose

import eyeline
from eyeline import Material, shapes


def close(found, right):
    assert_allclose(found, right, atol=1e-6)


def ahead(**options):
    hit = level.raycast((0, 0, 0), (0, 0, -2), **options)
    return hit and (hit.object.name, round(hit.distance, 6))


level, cube = eyeline.Level(), shapes.box((1, 1, 1), Material("#e8432e"))
near = level.add(cube, (0, 0, -3), name="near", tint=(0.5, 0.25, 1))
places = [eyeline.transform_matrix((0, 0, z)) for z in (-6, -9)]
middle, far = level.add_many(cube, places, names=["middle", "far"])
assert level.objects == (near, middle, far)
assert level.find("far") is far
assert level.find("nothing") is None
assert near.mesh is cube
assert level.triangles().shape == (36, 3, 3)
close(level.bounds, [(-0.5, -0.5, -9.5), (0.5, 0.5, -2.5)])
close(near.tint, (0.5, 0.25, 1))

hit = level.raycast((0, 0, 0), (0, 0, -1))
close([hit.point, hit.normal], [(0, 0, -2.5), (0, 0, 1)])
assert ahead(max_distance=2) is None
near.solid = False
assert ahead() == ("middle", 5.5)
assert ahead(solid_only=False) == ("near", 2.5)
near.visible = False
assert ahead(solid_only=False) == ("middle", 5.5)
close(level.bounds[1], (0.5, 0.5, -5.5))

middle.scale = (4, 1, 1)
middle.rotation = eyeline.rotation_y(90)
assert ahead() == ("middle", 4)
close(middle.transform, eyeline.transform_matrix((0, 0, -6), eyeline.rotation_y(90), (4, 1, 1)))
middle.turn((0, 1, 0), 90, about=(0, 0, 0))
close(middle.position, (-6, 0, 0))
close(middle.bounds, [(-8, -0.5, -0.5), (-4, 0.5, 0.5)])
level.move_many([middle, far], [(0, 0, -20), (0, 0, -10)])
assert ahead() == ("far", 9.5)

far.extras["health"], far.name = 3, "gone"
level.remove(far)
assert level.objects == (near, middle)
assert ahead() == ("middle", 19.5)
assert (far.name, far.extras) == ("gone", {"health": 3})
close(far.position, (0, 0, -10))

pair = eyeline.Mesh.join([cube, cube.transformed(eyeline.transform_matrix((3, 0, 0)))])
close(pair.bounds, [(-0.5, -0.5, -0.5), (3.5, 0.5, 0.5)])
assert pair.positions[pair.faces].shape == (24, 3, 3)
corners = [[(-9, 0, -9), (0, 0, 9), (9, 0, -9)]]
close(eyeline.Level.from_triangles(corners).triangles(), corners)

for mistake in (lambda: level.add(cube, (0, np.nan, 0)), lambda: level.remove(far)):
    try:
        mistake()
    except ValueError:
        assert len(level.objects) == 2
    else:
        raise AssertionError("a mistake was let through")
print("done")
