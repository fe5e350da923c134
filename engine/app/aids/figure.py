"""Someone to look at in the third person."""

from math import dist

from eyeline import shapes
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh
from eyeline.level.transforms import transform_matrix
from eyeline.maths.rotations import rotation_y
from eyeline.movement.player import Player

_COAT, _HEAD, _VISOR = Material("#d9662e"), Material("#f0e2c8"), Material("#26303d")
_EYE = 1.62  # metres up the figure as it is modelled
_TOO_CLOSE = 0.7  # metres from its eye, within which it would fill the view


class Figure:
    """It stands where the player does, and is seen only while the camera is outside it."""

    def __init__(self, player: Player) -> None:
        self._player = player
        self._shape = player.level.add(_mesh(), solid=False)
        self._shape.visible = False

    def follow(self) -> None:
        player, shape = self._player, self._shape
        is_behind = player.mode == "walk" and player.camera_distance > 0
        shape.visible = is_behind and dist(player.camera.position, player.viewpoint[0]) > _TOO_CLOSE
        if shape.visible:
            shape.position, shape.rotation = player.position, rotation_y(player.walker.heading)
            shape.scale = 1, player.walker.eye_height / _EYE, 1

    def remove(self) -> None:
        self._player.level.remove(self._shape)


def _mesh() -> Mesh:
    parts = (
        (shapes.cylinder(0.16, 1.2, _COAT, top_radius=0.26), (0, 0.6, 0)),
        (shapes.sphere(0.26, _COAT), (0, 1.2, 0)),
        (shapes.sphere(0.18, _HEAD), (0, _EYE, 0)),
        (shapes.box((0.24, 0.08, 0.12), _VISOR), (0, _EYE, -0.13)),
    )
    return Mesh.join(mesh.transformed(transform_matrix(place)) for mesh, place in parts)
