"""The camera: a pose and a lens, and what follows from having both."""

from __future__ import annotations

import math
import struct
from dataclasses import replace
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from eyeline.camera.lens import Lens
from eyeline.camera.pose import Pose, Rows, rows_of
from eyeline.maths import checks
from eyeline.maths.arrays import Bools, Floats, Vec3, VectorLike, read_only
from eyeline.maths.rotations import checked_rotation
from eyeline.spatial.boxes import ConvexRegion

_pack_matrix = struct.Struct("16f").pack


class Sway(NamedTuple):
    """How far what a camera holds is from its place: turned about the eye, and then moved."""

    offset: Vec3 = (0.0, 0.0, 0.0)  # metres right, up and back
    turn: Vec3 = (0.0, 0.0, 0.0)  # degrees of yaw, pitch and roll


class Camera(Pose):
    """A first-person camera. A new one faces -Z.

    `fov` is vertical, in degrees, and `far` may be `math.inf`. Left unset, `aspect` is 16/9
    until a `Renderer` draws the view, and then follows the shape of what is drawn into.
    Bad input raises a ValueError that names it, and leaves the camera as it was.
    """

    __slots__ = ("_follows_viewport", "_lens", "_looked_at", "_near_limits", "_sway", "_unseen")

    def __init__(
        self,
        position: VectorLike = (0, 0, 0),
        fov: float = 70,
        aspect: float | None = None,
        near: float = 0.1,
        far: float = 3000,
        *,
        horizontal_fov: float | None = None,
        height: float | None = None,
        world_up: VectorLike = (0, 1, 0),
        pitch_limit: float = 89,
    ) -> None:
        super().__init__(position, world_up, pitch_limit)
        self._sway = Sway()
        self._unseen: Any = None
        self._looked_at: tuple[Vec3, Rows] | None = None  # a target, and the rows that faced it
        self._near_limits: tuple[float, float] | None = None
        self._follows_viewport = aspect is None
        aspect = 16 / 9 if aspect is None else aspect
        if height is not None and horizontal_fov is not None:
            raise ValueError("give height (orthographic) or horizontal_fov, not both")
        if height is not None:
            self._lens = Lens("height", height, aspect, near, far)
        elif horizontal_fov is not None:
            self._lens = Lens("horizontal_fov", horizontal_fov, aspect, near, far)
        else:
            self._lens = Lens("fov", fov, aspect, near, far)

    @classmethod
    def from_view_matrix(cls, view_matrix: ArrayLike, **lens: Any) -> Self:
        """The camera with this 4x4 view matrix. Other keywords go to the constructor."""
        view = checks.shaped(view_matrix, (4, 4), "view_matrix")
        if np.abs(view[3] - (0, 0, 0, 1)).max() > 1e-6:
            raise ValueError("view_matrix must end in the row 0 0 0 1; is it transposed?")
        rotation = checked_rotation(view[:3, :3], "view_matrix")
        camera = cls(-rotation.T @ view[:3, 3], **lens)
        camera.rotation = rotation
        return camera

    def __repr__(self) -> str:
        position, forward = self.position.round(3).tolist(), self.forward.round(3).tolist()
        return f"<Camera at {position} facing {forward}>"

    def look_at(self, target: VectorLike) -> None:
        """Face a point in metres, with the horizon level. Straight up or down, keep the heading."""
        super().look_at(point := checks.vector(target, "target"))
        self._looked_at = point, rows_of(self)

    @property
    def fov(self) -> float:
        """The vertical field of view in degrees; 0 if orthographic. Set it for perspective."""
        return self._field_of_view("fov", self._lens.half_height)

    @fov.setter
    def fov(self, degrees: float) -> None:
        reshape_lens(self, fixed="fov", size=degrees)

    @property
    def horizontal_fov(self) -> float:
        """The horizontal field of view in degrees. Once set, it stays when the aspect changes."""
        return self._field_of_view("horizontal_fov", self._lens.half_width)

    @horizontal_fov.setter
    def horizontal_fov(self, degrees: float) -> None:
        reshape_lens(self, fixed="horizontal_fov", size=degrees)

    @property
    def height(self) -> float | None:
        """The view's height in metres; None in perspective. Set it for an orthographic view."""
        return self._lens.size if self._lens.orthographic else None

    @height.setter
    def height(self, metres: float) -> None:
        self._lens = replace(self._lens, fixed="height", size=metres)

    @property
    def aspect(self) -> float:
        """How many times wider than high the view is. Once set, a renderer leaves it alone."""
        return self._lens.aspect

    @aspect.setter
    def aspect(self, ratio: float) -> None:
        reshape_lens(self, aspect=ratio)
        self._follows_viewport = False

    @property
    def near(self) -> float:
        """The distance to the near plane, in metres. A player fits it, unless it is set."""
        return self._lens.near

    @near.setter
    def near(self, metres: float) -> None:
        self._lens = replace(self._lens, near=metres)
        self._near_limits = None

    @property
    def far(self) -> float:
        """The distance to the far plane, in metres."""
        return self._lens.far

    @far.setter
    def far(self, metres: float) -> None:
        self._lens = replace(self._lens, far=metres)

    @property
    def projection_matrix(self) -> Floats:
        """The 4x4 matrix from view space to clip space."""
        return read_only(self._lens.matrix())

    def view_projection_bytes(self) -> bytes:
        """Projection · view as column-major float32, for `program["..."].write(...)`."""
        (rx, ry, rz), (ux, uy, uz), (bx, by, bz) = self._right, self._up, self._back
        px, py, pz = self._position
        x, y, z, offset = self._lens.terms
        tx = -(rx * px + ry * py + rz * pz)
        ty = -(ux * px + uy * py + uz * pz)
        tz = -(bx * px + by * py + bz * pz)
        wx, wy, wz, w = (0.0, 0.0, 0.0, 1.0) if self._lens.orthographic else (-bx, -by, -bz, -tz)
        return _pack_matrix(
            x * rx, y * ux, z * bx, wx,
            x * ry, y * uy, z * by, wy,
            x * rz, y * uz, z * bz, wz,
            x * tx, y * ty, z * tz + offset, w,
        )  # fmt: skip

    def world_to_screen(self, points: ArrayLike, size: ArrayLike) -> Floats:
        """Pixels (x right, y down, as in pygame) for one point or (n, 3), on a screen of `size`.

        A point behind the near plane has no place on the screen, and gives NaN.
        """
        view = self._to_view(points, "points")
        pixels = self._lens.to_pixels(view, checks.screen_size(size))
        pixels[-view[..., 2] < self._lens.near] = np.nan
        return pixels

    def lines_to_screen(
        self, starts: ArrayLike, ends: ArrayLike, size: ArrayLike
    ) -> tuple[Floats, Bools]:
        """Clip (n, 3) line segments to the view, and project what is left of them.

        Returns (m, 2, 2) pixel pairs, and a mask of the n lines that says which m they are.
        """
        first = self._to_view(starts, "starts").reshape(-1, 3)
        last = self._to_view(ends, "ends").reshape(-1, 3)
        if first.shape != last.shape:
            raise ValueError(f"starts has {len(first)} points but ends has {len(last)}")
        lines, seen = self._lens.clip_lines(first, last)
        return self._lens.to_pixels(lines, checks.screen_size(size)), seen

    def screen_to_ray(self, pixel: ArrayLike, size: ArrayLike) -> tuple[Floats, Floats]:
        """The origin and unit direction of the ray through one pixel position, or (n, 2)."""
        pixels = checks.points(pixel, "pixel", dimensions=2)
        across = self._lens.from_pixels(pixels, checks.screen_size(size)) @ (self._right, self._up)
        if self._lens.orthographic:
            return across + self._position, np.zeros_like(across) - self._back
        directions = across - self._back
        directions /= np.linalg.norm(directions, axis=-1, keepdims=True)
        return np.zeros_like(across) + self._position, directions

    def in_front(self, points: ArrayLike, radius: ArrayLike = 0) -> Bools:
        """For each point, whether a sphere of `radius` there reaches past the near plane."""
        centres = checks.points(points, "points")
        depths = (self._position - centres) @ self._back
        return depths >= self._lens.near - _radii(radius, centres, "radius")

    def sees_spheres(self, centres: ArrayLike, radii: ArrayLike) -> Bools:
        """For each sphere, False if it is wholly outside one of the frustum's planes."""
        view, planes = self._to_view(centres, "centres"), self._lens.planes()
        least_inside = (view @ planes[:, :3].T + planes[:, 3]).min(axis=-1)
        return least_inside >= -_radii(radii, view, "radii")  # type: ignore[no-any-return]

    def sees_boxes(self, lows: ArrayLike, highs: ArrayLike) -> Bools:
        """For each axis-aligned box, False if it is wholly outside one of the frustum's planes."""
        low, high = checks.points(lows, "lows"), checks.points(highs, "highs")
        if low.shape != high.shape:
            raise ValueError(f"lows has shape {low.shape} but highs has {high.shape}")
        if (low > high).any():
            raise ValueError("lows must not be greater than highs")
        boxes = np.concatenate([low, high], axis=-1).reshape(-1, 6)
        return ConvexRegion(world_planes(self)).touches(boxes).reshape(low.shape[:-1])[()]

    def _to_view(self, points: ArrayLike, name: str) -> Floats:
        rotation = np.array((self._right, self._up, self._back))
        return (checks.points(points, name) - self._position) @ rotation.T  # type: ignore[no-any-return]

    def _field_of_view(self, name: str, half_extent: float) -> float:
        if self._lens.fixed == name:
            return self._lens.size
        return 0.0 if self._lens.orthographic else math.degrees(2 * math.atan(half_extent))


def lens_of(camera: Camera) -> Lens:
    """The camera's lens, which is never changed in place."""
    return camera._lens


def reshape_lens(camera: Camera, **changes: Any) -> None:
    """Change fields of the lens, and keep the near plane within any limits."""
    lens = replace(camera._lens, **changes) if changes else camera._lens
    if camera._near_limits and not lens.orthographic:
        usual, room = camera._near_limits
        near = min(usual, room / math.hypot(1, lens.half_width, lens.half_height), lens.far / 2)
        lens = lens if near == lens.near else replace(lens, near=near)
    camera._lens = lens


def near_limits_of(camera: Camera) -> tuple[float, float] | None:
    """What `limit_near` was given, or None if `near` has been set since."""
    return camera._near_limits


def limit_near(camera: Camera, usual: float, room: float) -> None:
    """From now on bring the near plane in, until its corners are within `room` of the eye."""
    camera._near_limits = usual, room
    reshape_lens(camera)


def sway_of(camera: Camera) -> Sway:
    """The sway of the camera's children."""
    return camera._sway


def set_sway(camera: Camera, sway: Sway) -> None:
    """Sway the camera's children."""
    camera._sway = sway


def target_of(camera: Camera) -> Vec3 | None:
    """The point given to `look_at`, unless the camera has turned since."""
    last = camera._looked_at
    return last[0] if last and last[1] == rows_of(camera) else None


def unseen_by(camera: Camera) -> Any:
    """The object that this camera is inside, and draws no part of, or None."""
    return camera._unseen


def set_unseen(camera: Camera, unseen: Any) -> None:
    """Keep an object and its children out of this camera's picture."""
    camera._unseen = unseen


def world_planes(camera: Camera) -> Floats:
    """The lens's planes in world space."""
    planes = camera._lens.planes()
    planes[:, :3] = planes[:, :3] @ (camera._right, camera._up, camera._back)
    planes[:, 3] -= planes[:, :3] @ camera._position
    return planes


def fit_viewport(camera: Camera, width: int, height: int) -> None:
    """Give the camera the shape of what is drawn into, unless its aspect was set."""
    if camera._follows_viewport and camera._lens.aspect != width / height:
        reshape_lens(camera, aspect=width / height)


def _radii(value: ArrayLike, centres: Floats, name: str) -> Floats:
    radii = checks.finite_array(value, name)
    if radii.shape not in ((), centres.shape[:-1]):
        raise ValueError(f"{name} must be one number or one per point, not shape {radii.shape}")
    if (radii < 0).any():
        raise ValueError(f"{name} must not be negative")
    return radii
