"""A shooter: thirty imps, one gun, and a tower that heals you."""

import math
import random

import numpy as np
import pygame

import eyeline
from eyeline import Command, Material, Texture, shapes

# The left halves of an imp's two pictures, in the colours of INKS. A dot is clear.
ART = """.w.... .w....
         .wwrrr .wwrrr
         ..rrrr w.rrrr
         ..ykrr r.ykrr
         .rryyr rrryyr
         rrrrrr .rrrrr
         r.rwkw ..rwkw
         w.drrr ..dkkk
         .ddd.. ...dd."""
INKS = {"r": "#e03c28", "d": "#8c2020", "y": "gold", "w": "ivory", "k": "black", ".": "#e03c2800"}
ROWS = ["".join(half + half[::-1] for half in row.split()) for row in ART.splitlines()]
PIXELS = np.array([[pygame.Color(INKS[ink]) for ink in row] for row in ROWS], np.uint8)
SHEET = Material("white", Texture(PIXELS, frames=(2, 1), smooth=False), alpha="mask")
IMP = shapes.quad((1.9, 1.8), SHEET).transformed(eyeline.transform_matrix((0, 0.9, 0)))

UP, START, FIRE, PLASMA = np.array([0, 1, 0]), (5, 0, 16), (1, 0.35, 0.05), (0.1, 0.9, 1)
TILE = np.array([[[235 if x and y else 170] * 3 for x in range(16)] for y in range(16)], np.uint8)
SAND, STONE, STEEL = (Material(tone, Texture(TILE)) for tone in ("#e8c890", "#9098b8", "#30e0f0"))
METAL, DUSK = Material("#8890a0"), eyeline.Lighting.at_hour(17.2)
BALL = shapes.sphere(0.12, Material("white", unlit=True), sides=10)


def build_arena() -> eyeline.Level:
    level = eyeline.Level()
    level.add(shapes.box((30, 1, 30), SAND), -UP, scale=2)
    for side in range(4):
        turn = eyeline.rotation_y(90 * side)
        level.add(shapes.box((60, 4, 1), STONE), turn @ (0, 2, -30), turn)
        level.add(shapes.cylinder(3, 10, STONE), turn @ (29, 5, -29))
        level.add(shapes.box((2, 3, 2), STONE), turn @ (11, 1.5, 11))
        lamp = level.add_lamp(turn @ (11, 3.8, 11), FIRE, reach=16)
        level.add(BALL, scale=4, tint=FIRE, parent=lamp)
    for rung in range(1, 16):
        level.add(shapes.box((1, 0.1, 0.1), STEEL), (0, rung / 3, 3.05), volume="ladder")
    return level


class Imp(eyeline.Walker):
    def __init__(self, level: eyeline.Level) -> None:
        self.sprite = level.add(IMP)
        self.sprite.faces_camera = True
        super().__init__(level, (0, 0, -27), body=self.sprite, radius=0.5, friction=10)
        self.unspent = random.uniform(0, 1 / 80)  # seconds, so that they do not all step at once
        self.appear()

    def appear(self) -> None:
        self.position = eyeline.rotate((0, 0, 27), UP, random.uniform(0, 360))
        self.speed, self.sprite.tint, self.dying = random.uniform(1.5, 3.5), "white", False

    def chase(self, prey: np.ndarray, dt: float) -> None:
        self.unspent += dt
        if self.unspent > 1 / 80:  # more steps than 80 a second would only cost time
            east, _, south = prey - self.position
            command = Command(forward=1) if math.hypot(east, south) > 5 else Command(right=0.5)
            self.step(command, self.unspent, math.degrees(math.atan2(-east, -south)))
            self.unspent = 0
            if self.dying and self.grounded:
                self.appear()


class Arena:
    def __init__(self) -> None:
        self.level = level = build_arena()
        self.body = level.add(shapes.box((0.6, 3.6, 0.6)))
        self.body.drawn = False  # but fireballs hit it. Its middle is at your feet
        self.player = eyeline.Player(level, START, body=self.body, can_fly=False)
        self.tower = level.add(shapes.box((6, 5, 6), STONE), 2.5 * UP)
        self.lift = level.add(shapes.box((3, 5, 3), STEEL), (4.5, -2.4, 0))
        self.gun = level.add(shapes.box((0.06, 0.08, 0.5), METAL), parent=self.player.camera)
        for z in -0.02, -0.08, -0.14:
            level.add(BALL, (0, 0, z), scale=(0.45, 0.45, 0.1), tint=PLASMA, parent=self.gun)
        self.imps = {imp.sprite: imp for imp in (Imp(level) for _ in range(30))}
        self.bolts: dict[eyeline.LevelObject, tuple[np.ndarray, eyeline.LevelObject]] = {}
        self.seconds, self.recoil, self.health, self.score = 0.0, 0.0, 100.0, 0

    def shoot(self, owner: eyeline.LevelObject, start: np.ndarray, velocity: np.ndarray) -> None:
        colour = PLASMA if owner is self.body else FIRE
        bolt = self.level.add(BALL, start, tint=colour, solid=False)
        self.level.add_lamp((0, 0, 0), colour, reach=6, parent=bolt)
        bolt.casts_shadow = False
        self.bolts[bolt] = velocity, owner

    def move_bolts(self, dt: float) -> None:
        for bolt, (velocity, owner) in list(self.bolts.items()):
            reach = math.hypot(*velocity) * dt + 0.2  # the extra is for what comes to meet it
            hit = self.level.raycast(bolt.position, velocity, reach, ignore=owner)
            bolt.position += velocity * dt
            if hit and hit.object is self.body:
                self.health -= 5
                self.player.shake(3, 0.4)
            elif hit and (imp := self.imps.get(hit.object)) and not imp.dying:
                imp.velocity, imp.sprite.tint, imp.dying = velocity / 5 + 6 * UP, (1, 9, 9), True
                self.score += owner is self.body
            if hit or math.hypot(*bolt.position) > 45:
                self.level.remove(bolt)
                del self.bolts[bolt]

    def update(self, command: Command, dt: float, fire: bool) -> None:
        if self.health <= 0:
            if command.jump:
                self.health, self.score, self.player.position = 100, 0, START
                for imp in self.imps.values():
                    imp.appear()
            return
        self.seconds += dt
        self.move_bolts(dt)
        ground, height = self.player.walker.ground, self.lift.position[1]
        if ground is self.lift or height > -2.4:  # it rises while you are on it, then sinks
            self.lift.position = 4.5, min(height + (3 if ground is self.lift else -2) * dt, 2.5), 0
        self.player.update(command, dt)
        if ground is self.tower:
            self.health = min(100, self.health + 8 * dt)
        eye, feet = self.player.camera, self.player.position
        self.recoil = max(0, self.recoil - 5 * dt)
        if fire and not self.recoil:
            self.shoot(self.body, eye.position + (eye.right - eye.up) / 6, 45 * eye.forward)
            self.recoil = 1
        self.gun.local_position = 0.25, -0.22, -0.55 + 0.1 * self.recoil
        for imp in self.imps.values():
            imp.chase(feet, dt)
            imp.sprite.frame = self.seconds * imp.speed * 2
            if random.random() < dt / 25:
                aim = feet - imp.position
                self.shoot(imp.sprite, imp.position + UP, 12 * aim / math.hypot(*aim))

    def draw(self, renderer: eyeline.Renderer) -> None:
        renderer.draw(self.player.camera)
        renderer.draw_crosshair()
        renderer.draw_text(f"Health {self.health:.0f}    Score {self.score}", size=40)
        if self.health <= 0:
            renderer.draw_text("The imps got you. Jump to play again.", "centre", size=60)


def main() -> None:
    game, controls = Arena(), eyeline.Controls()
    controls.bind("fire", "Mouse Left", "Right Trigger")
    with eyeline.Window("Arena") as window:
        renderer = eyeline.Renderer(window.ctx, game.level, lighting=DUSK, exposure=1.6)
        for dt, events in window.frames():
            command = controls.read(events, dt)
            game.update(command, 0 if controls.paused else dt, controls.held("fire"))
            game.draw(renderer)
            if controls.paused:
                renderer.draw_text("Paused: click to play", (16, 56))


if __name__ == "__main__":
    main()
