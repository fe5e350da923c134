"""Sharing one camera between a player and the game that holds it.

The player keeps the true aim and lens here, and writes them to the camera with effects added.
Whatever differs on the camera from what was last written is the game's doing, and is adopted.
"""

from copy import copy
from math import atan, atan2, degrees, radians, tan

from eyeline.camera.camera import Camera, lens_of, reshape_lens, set_sway, target_of
from eyeline.camera.pose import (
    Pose,
    copy_horizon,
    position_of,
    rows_of,
    set_position,
    set_rows,
    world_up_of,
)
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.vectors import UP, ZERO, minus
from eyeline.movement.view.effects.effect import Shot
from eyeline.movement.view.effects.spring import Spring

_LEVELLING_TIME = 0.09  # seconds


class SharedCamera:
    """The aim, the resting lens, and the camera that shows them."""

    def __init__(self, camera: Camera) -> None:
        self.camera = camera
        self.aim = Pose(ZERO, UP, camera.pitch_limit)
        self._roll = Spring(_LEVELLING_TIME)  # degrees that are still to be levelled out
        self._shake = self._boom = ZERO
        self._resting_size = lens_of(camera).size
        self._note_what_is_shown()

    @property
    def moved_by_game(self) -> Vec3:
        return minus(position_of(self.camera), self._shown_position)

    @property
    def resting_fov(self) -> float:
        if self._game_set_lens():
            return self.camera.fov
        resting = copy(self.camera)
        reshape_lens(resting, size=self._resting_size)
        return resting.fov

    def forget_move(self) -> None:
        self._shown_position = position_of(self.camera)

    def rest_at(self, fov: float) -> None:
        self.camera.fov = fov
        self._resting_size = self.camera.fov
        self._shown_lens: tuple[str, float] = "fov", self.camera.fov

    def true_pose(self) -> Pose:
        """The aim with any roll, as the game last left it, and with no shake."""
        pose = Pose(ZERO, UP, self.camera.pitch_limit)
        if rows_of(self.camera) == self._shown_rows:
            _copy_rows(self.aim, pose)
            if self._roll.offset:
                pose.roll(self._roll.offset)
        elif self._boom != ZERO and (target := target_of(self.camera)):
            # The third person's camera swings round the eye, so it is the eye that must face it.
            _copy_rows(self.aim, pose)
            if (way := minus(target, minus(position_of(self.camera), self._boom))) != ZERO:
                pose.look_at(way)
        else:
            _copy_rows(self.camera, pose)
            if self._shake != ZERO:
                yaw, pitch, roll = self._shake
                pose.roll(-roll)
                pose.pitch(-pitch)
                pose.yaw(-yaw)
        return pose

    def adopt_changes(self, level: bool) -> None:
        """Take on what the game did to the camera's rotation and lens."""
        if rows_of(self.camera) != self._shown_rows:
            self.face(self.true_pose(), level)
        if self._game_set_lens():
            self._resting_size = lens_of(self.camera).size
        copy_horizon(self.camera, self.aim)

    def face(self, pose: Pose, level: bool) -> None:
        """Aim as this pose does. If the horizon is to be level, any roll starts to ease away."""
        self.aim = Pose(ZERO, world_up_of(self.camera), self.camera.pitch_limit)
        self._roll = Spring(_LEVELLING_TIME)
        _copy_rows(pose, self.aim)
        if level:
            self.aim.look(0, 0)
            right, up = self.aim.right, self.aim.up
            roll = degrees(atan2(up @ pose.right, right @ pose.right))
            self._roll.offset = roll if abs(roll) > 1e-9 else 0.0
        self._shown_rows = rows_of(self.camera)

    def turn(self, command: Command, dt: float, sensitivity: float, level: bool) -> None:
        yaw, pitch = command.yaw * sensitivity, command.pitch * sensitivity
        if level:
            self._roll.advance(dt)
            if yaw or pitch:
                self.aim.look(yaw, pitch)
        elif yaw or pitch or command.roll:
            # In small alternating pieces, so that a diagonal turn is alike at any frame rate.
            pieces = min(64, int(abs(yaw) + abs(pitch) + abs(command.roll)) + 1)
            for _ in range(pieces):
                self.aim.yaw(yaw / pieces / 2)
                self.aim.pitch(pitch / pieces / 2)
                self.aim.roll(command.roll / pieces)
                self.aim.pitch(pitch / pieces / 2)
                self.aim.yaw(yaw / pieces / 2)

    def show(self, shot: Shot) -> None:
        """Write to the camera."""
        camera, shake, magnification = self.camera, shot.shake, shot.magnification
        self._shake, self._boom = shake, shot.boom
        set_position(camera, shot.eye)
        set_sway(camera, shot.sway)
        _copy_rows(self.aim, camera)
        if self._roll.offset:
            camera.roll(self._roll.offset)
        if shake != ZERO:
            camera.yaw(shake[0])
            camera.pitch(shake[1])
            camera.roll(shake[2])
        size = self._resting_size
        if lens_of(camera).orthographic:
            size /= magnification
        elif magnification != 1:
            size = 2 * degrees(atan(tan(radians(size) / 2) / magnification))
        if size != lens_of(camera).size:
            reshape_lens(camera, size=size)
        self._note_what_is_shown()

    def _game_set_lens(self) -> bool:
        return (lens_of(self.camera).fixed, lens_of(self.camera).size) != self._shown_lens

    def _note_what_is_shown(self) -> None:
        camera = self.camera
        self._shown_position, self._shown_rows = position_of(camera), rows_of(camera)
        self._shown_lens = lens_of(camera).fixed, lens_of(camera).size


def _copy_rows(source: Pose, target: Pose) -> None:
    set_rows(target, rows_of(source))
