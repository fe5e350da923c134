"""A dark maze. Find the key and get out, before the thing that lives here finds you."""

import math
from dataclasses import replace

import numpy as np

import eyeline
from eyeline import Material, Texture, shapes

# You start at S and the ghost at G. K is the key, D the door, E the way out and * a lamp.
PLAN = """
###################
#*..#.....*...#..K#
#.#.#.###.###.#.#*#
#.#...#.....#...#.#
#.###.#.#G#.###.#.#
#...*...#.#...*...#
#.#.###.#.#.#.###.#
#S#....*....#.....#
###.#####D#####.#*#
########*E*########
###################""".split()  # noqa: SIM905
CELL = 3  # metres
CELLS = {(x, z): letter for z, row in enumerate(PLAN) for x, letter in enumerate(row)}
NIGHT = replace(eyeline.Lighting.night(), fog_distance=22)
GOLD, GLOOM = Material("gold", emission="#a07000"), Material("#544878")
UP = np.array([0, 1, 0])


def places(letter: str) -> list[np.ndarray]:
    """The middle of the floor of each cell that has this letter."""
    return [np.array([x, 0, z]) * CELL for (x, z), each in CELLS.items() if each == letter]


def masonry(colour: str, width: int, height: int) -> Material:
    """Rows of stones, each of this many pixels and its own shade, with dark joints between."""
    dice, (y, x) = np.random.default_rng(2), np.mgrid[:48, :48]
    x = (x + y // height * width // 2) % 48  # every other row is shifted by half a stone
    shade = dice.uniform(150, 230, (48, 48))[y // height, x // width] + dice.uniform(0, 25, x.shape)
    shade[(x % width == 0) | (y % height == 0)] = 80
    return Material(colour, Texture(np.dstack([shade] * 3).astype(np.uint8), smooth=False))


def way_to(goal: tuple[int, int]) -> dict[tuple[int, int], tuple[int, int]]:
    """For each cell, the next one on the shortest way to the goal: spread out from it."""
    onward, queue = {goal: goal}, [goal]
    for x, z in queue:
        for cell in (x + 1, z), (x - 1, z), (x, z + 1), (x, z - 1):
            if cell not in onward and CELLS.get(cell, "#") != "#":
                onward[cell] = x, z
                queue.append(cell)
    return onward


def cell_at(position: np.ndarray) -> tuple[int, int]:
    return round(position[0] / CELL), round(position[2] / CELL)


def add_key(level: eyeline.Level, place: np.ndarray) -> eyeline.LevelObject:
    key = level.add(shapes.box((0.06, 0.5, 0.06), GOLD), place)
    level.add(shapes.torus(0.13, 0.06, GOLD), 0.37 * UP, eyeline.rotation_x(90), parent=key)
    level.add(shapes.box((0.18, 0.14, 0.05), GOLD), (0.1, -0.15, 0), parent=key)
    return key


def add_ghost(level: eyeline.Level) -> eyeline.LevelObject:
    ghost, eye = level.add(None), shapes.sphere(0.15, Material("#ff4020", unlit=True))
    level.add(shapes.sphere(0.6, GLOOM), 1.7 * UP, parent=ghost)
    for x in -0.36, 0, 0.36:  # its three tails
        level.add(shapes.cylinder(0.01, 1.3, GLOOM, top_radius=0.23), (x, 0.95, 0), parent=ghost)
    for x in -0.2, 0.2:
        level.add(eye, (x, 1.8, -0.53), eyeline.rotation_z(120 * x), (1, 0.5, 0.5), parent=ghost)
    level.add_lamp((0, 1, -1), (1, 0.04, 0.02), reach=7, parent=ghost)  # your only warning
    return ghost


class NightMaze:
    def __init__(self) -> None:
        self.level = level = eyeline.Level()
        grid = np.ones((len(PLAN[0]), 2, len(PLAN)), dtype=int)  # a floor, and walls on it
        grid[:, 1] = [[2 * (letter == "#") for letter in row] for row in zip(*PLAN, strict=True)]
        stones = {1: masonry("#9aa08c", 16, 16), 2: masonry("#c8b8a8", 12, 6)}
        level.add(shapes.blocks(grid, stones), -UP * CELL / 2, scale=CELL)
        for place in places("*"):
            lamp = level.add_lamp(place + 2.6 * UP, (1.5, 0.7, 0.22), reach=8, shadows=True)
            flame = level.add(shapes.sphere(0.13, Material("#ffd890", unlit=True)), parent=lamp)
            flame.casts_shadow = False

        self.key = add_key(level, places("K")[0] + UP)
        self.hinge, planks = level.add(None, places("D")[0] - (1.4, 0, 0)), masonry("peru", 12, 48)
        level.add(shapes.box((3, 3, 0.2), planks), (1.4, 1.5, 0), parent=self.hinge)
        level.add(shapes.box((0.3, 0.4, 0.3), GOLD), (2.4, 1.3, 0), parent=self.hinge)
        self.ghost = eyeline.Walker(level, places("G")[0], body=add_ghost(level))
        self.player = eyeline.Player(level, places("S")[0], can_fly=False)
        self.player.walker.speed = 3.2
        eye = self.player.camera
        self.torch = level.add_lamp((0.2, -0.2, 0), "#fff0d0", 22, (0, 0, -1), 55, parent=eye)
        self.restart()

    def restart(self) -> None:
        self.player.position, self.ghost.position = places("S")[0], places("G")[0]
        self.key.visible, self.door_degrees, self.ending = True, 0.0, ""
        self.hinge.rotation = eyeline.rotation_y(0)

    def update(self, command: eyeline.Command, dt: float) -> None:
        if self.ending:
            if command.jump:
                self.restart()
            return
        self.player.update(command, dt)
        self.hunt(dt)
        feet = self.player.position
        self.key.turn(UP, 120 * dt)
        if math.dist(feet + UP, self.key.position) < 1.2:
            self.key.visible = False
        if not self.key.visible and math.dist(feet, places("D")[0]) < 4 and self.door_degrees < 85:
            self.door_degrees += 70 * dt
            self.hinge.rotation = eyeline.rotation_y(-self.door_degrees)
        if CELLS.get(cell_at(feet)) == "E":
            self.ending = "You escaped!"
        elif math.dist(feet, self.ghost.position) < 1.3:
            self.player.camera.look_at(self.ghost.position + 1.8 * UP)
            self.ending = "It found you."

    def hunt(self, dt: float) -> None:
        """Walk the ghost to the next cell on its way to you. Your torch makes it hurry."""
        here, goal = cell_at(self.ghost.position), cell_at(self.player.position)
        x, z = way_to(goal).get(here, goal)
        target = self.player.position if (x, z) == goal else np.array([x, 0, z]) * CELL
        east, _, south = target - self.ghost.position
        self.ghost.speed = 2.8 if self.torch.visible else 1.5
        self.ghost.step(eyeline.Command(forward=1), dt, math.degrees(math.atan2(-east, -south)))

    def draw(self, renderer: eyeline.Renderer) -> None:
        renderer.draw(self.player.camera)
        task = "Find the key" if self.key.visible else "You have the key. Find the door"
        renderer.draw_text(f"{task}.\nF switches the torch, and its light makes the ghost hurry.")
        if self.ending:
            renderer.draw_text(f"{self.ending} Jump to play again.", "centre", size=60)


def main() -> None:
    game, controls = NightMaze(), eyeline.Controls()
    controls.bind("torch", "F", "Pad X")
    with eyeline.Window("Night maze") as window:
        renderer = eyeline.Renderer(window.ctx, game.level, lighting=NIGHT, exposure=1.3)
        for dt, events in window.frames():
            game.update(controls.read(events, dt), 0 if controls.paused else dt)
            if controls.pressed("torch"):
                game.torch.visible = not game.torch.visible
            game.draw(renderer)
            if controls.paused:
                renderer.draw_text("Paused: click to play", (16, 80))


if __name__ == "__main__":
    main()
