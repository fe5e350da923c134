"""A small complete game: hit as many moving targets as you can in a minute."""

import math
import random

import pygame

import eyeline
from eyeline import Material, shapes

ROUND_SECONDS = 60
SAND, STONE, WOOD = Material("#d9c79e"), Material("#b9b2a6"), Material("#a8744a")
TARGET = shapes.sphere(0.55, Material("#e8432e", emission="#701408"))


def build_range() -> eyeline.Level:
    level = eyeline.Level()
    level.add(shapes.box((44, 1, 44), SAND), (0, -0.5, 0))
    for side in range(4):
        turn = eyeline.rotation_y(90 * side)
        level.add(shapes.box((44, 5, 1), STONE), turn @ (0, 2.5, -22), turn)
        level.add(shapes.cylinder(1.5, 8, STONE), turn @ (21, 4, -21))
        level.add(shapes.cylinder(0.6, 6, STONE), turn @ (12, 3, -12))
        level.add(shapes.box((1.2, 1.2, 1.2), WOOD), turn @ (7, 0.6, 9), eyeline.rotation_y(25))
    level.add(shapes.box((6, 2, 6), STONE), (0, 1, 0))
    level.add(shapes.stairs((3, 2, 4), WOOD), (0, 1, 5))
    level.add(shapes.ramp((3, 2, 6), WOOD), (-6, 1, 0), eyeline.rotation_y(-90))
    level.start = eyeline.Start((4, 0, 15), heading=8, pitch=3)
    return level


class Bullseye:
    """A ball that circles the middle, bobbing as it goes."""

    def __init__(self, level: eyeline.Level, rng: random.Random) -> None:
        self.body = level.add(TARGET, solid=False)
        self.radius, self.height = rng.uniform(5, 15), rng.uniform(3, 7)
        self.degrees, self.speed = rng.uniform(0, 360), rng.choice((-1, 1)) * rng.uniform(10, 30)
        self.move(0)

    def move(self, dt: float) -> None:
        self.degrees += self.speed * dt
        height = self.height + math.sin(math.radians(4 * self.degrees))
        self.body.position = eyeline.rotate((self.radius, height, 0), (0, 1, 0), self.degrees)


class Game:
    def __init__(self) -> None:
        self.level, self.rng = build_range(), random.Random(7)
        self.player = eyeline.Player(self.level)
        self.targets = [Bullseye(self.level, self.rng) for _ in range(8)]
        self.score, self.best, self.seconds = 0, 0, float(ROUND_SECONDS)

    def update(self, command: eyeline.Command, dt: float) -> None:
        command.next_mode = False  # no flying
        self.player.update(command, dt)
        self.seconds = max(0, self.seconds - dt)
        for target in self.targets:
            target.move(dt)

    def fire(self) -> None:
        if self.seconds == 0:
            self.score, self.seconds = 0, ROUND_SECONDS
            return
        camera = self.player.camera
        hit = self.level.raycast(camera.position, camera.forward, solid_only=False)
        self.player.shake(0.4, 0.15)
        for place, target in enumerate(self.targets):
            if hit and hit.object is target.body:
                self.level.remove(target.body)
                self.targets[place] = Bullseye(self.level, self.rng)
                self.score += 1
                self.best = max(self.best, self.score)

    def status(self) -> str:
        clock = f"{math.ceil(self.seconds)} s" if self.seconds else "Time! Fire to play again"
        return f"Score {self.score}    Best {self.best}    {clock}"


def main() -> None:
    game, controls = Game(), eyeline.Controls()
    controls.bind("fire", "Mouse Left", "Right Trigger")
    pygame.font.init()
    font, sight = pygame.font.Font(None, 40), pygame.Surface((16, 16), pygame.SRCALPHA)
    pygame.draw.circle(sight, "white", (8, 8), 7, width=2)

    with eyeline.Window("Target range") as window:
        renderer = eyeline.Renderer(window.ctx, game.level)
        for dt, events in window.frames():
            command = controls.read(events, dt)
            if controls.pressed("fire"):
                game.fire()
            if not controls.paused:
                game.update(command, dt)
            renderer.draw(game.player.camera)
            status = "Paused: click to play" if controls.paused else game.status()
            renderer.draw_hud(font.render(status, True, "white"), (24, 20))
            renderer.draw_hud(sight, (window.size[0] / 2 - 8, window.size[1] / 2 - 8))


if __name__ == "__main__":
    main()
