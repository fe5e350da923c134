"""An endless world of blocks to dig, build in and swim through."""

import math
from itertools import product

import numpy as np

import eyeline
from eyeline import Material, Texture, shapes

CHUNK, HEIGHT, SEA = 12, 40, 9.3  # metres. The world is made in square pieces, called chunks
SIGHT, SHADOWS = 6, 4  # in chunks: how far the world is drawn, and how far it casts shadows
AIR, GRASS, STONE, SAND, WOOD, LEAVES, BRICK, CLOUD = range(8)
SKY = eyeline.Lighting(to_sun=(0.6, 0.7, 0.4), sun_light=(0.9, 0.8, 0.6), fog_distance=110)
LEGEND = {"g": (106, 170, 64), "d": (134, 96, 67), "s": (135, 135, 140), "y": (222, 207, 150)}
LEGEND |= {"w": (104, 78, 48), "l": (58, 125, 44), "r": (172, 76, 58), "-": (205, 195, 180)}


def paint(pattern: str) -> Material:
    """An 8x8 speckled texture. Each word is a row of letters from LEGEND, repeated to fit."""
    rows = [[LEGEND[letter] for letter in (word * 8)[:8]] for word in (pattern.split() * 8)[:8]]
    pixels = rows * np.random.default_rng(1).uniform(0.82, 1.05, (8, 8, 1))
    return Material("white", Texture(pixels.astype(np.uint8), smooth=False))


MATERIALS: dict[int, Material | tuple[Material, Material, Material]] = {
    GRASS: (paint("g"), paint("g ggd dgddd d d d d d"), paint("d")),  # top, sides and bottom
    STONE: paint("s"),
    SAND: paint("y"),
    WOOD: paint("wwd"),
    LEAVES: paint("l lllgl l lgl"),
    BRICK: paint("-rrrrrrr -rrrrrrr -rrrrrrr - rrrr-rrr rrrr-rrr rrrr-rrr -"),
    CLOUD: Material("white", emission=(0.5, 0.5, 0.5)),
}


def outline() -> eyeline.Mesh | None:
    """A cube that is clear but for its edges, to show which block you are pointing at."""
    pixels = np.full((32, 32, 4), 255, np.uint8)
    pixels[1:-1, 1:-1, 3] = 0
    edges = Material("white", Texture(pixels, smooth=False), alpha="mask", unlit=True)
    return shapes.blocks([[[1]]], {1: edges})


def grow(east: int, south: int) -> np.ndarray:
    """A chunk's blocks as grid[x, y, z], with a margin of its neighbours' blocks all round."""
    x, y, z = np.ogrid[: CHUNK + 2, :HEIGHT, : CHUNK + 2]
    x, z = x + east * CHUNK, z + south * CHUNK
    hills = 6 * np.sin(x / 17 + np.sin(z / 23)) * np.cos(z / 19) + 4 * np.sin((x - 2 * z) / 53)
    ground = (12 + hills + 1.3 * np.sin(x / 5) * np.sin(z / 6 + x / 11)).astype(int).clip(2)
    # Stripes show the steps of a lake's bed. In one colour, only their dark corners would show.
    topsoil = np.select([ground > SEA + 1, (ground > SEA) | (ground % 2 > 0)], [GRASS, SAND], STONE)
    grid = np.select([y < ground - 1, y <= ground], [STONE, topsoil], AIR).astype(np.uint8)
    grid[(y == HEIGHT - 3) & (np.sin(x // 4 * 0.7) * np.sin(z // 4 * 0.9 + x // 12) > 0.7)] = CLOUD

    dice = np.random.default_rng([east % 2**32, south % 2**32])  # the same tree every time
    a, b = dice.integers(3, CHUNK - 2, 2)
    if topsoil[a, 0, b] == GRASS:
        top = ground[a, 0, b] + 5
        grid[a - 2 : a + 3, top - 1 : top + 1, b - 2 : b + 3] = LEAVES
        grid[a - 1 : a + 2, top + 1, b - 1 : b + 2] = LEAVES
        grid[a, top - 4 : top + 1, b] = WOOD
    return grid


class BlockWorld:
    def __init__(self) -> None:
        self.level = eyeline.Level()
        self.grids: dict[tuple[int, int], np.ndarray] = {}  # kept, so that what you build stays
        self.chunks: dict[tuple[int, int], eyeline.LevelObject] = {}  # only those in sight
        water = shapes.quad((400, 400), Material("#2a74c9b0", double_sided=True))
        self.sea = self.level.add(water, rotation=eyeline.rotation_x(-90), volume="water")
        self.cursor = self.level.add(outline(), scale=1.01, solid=False)
        self.cursor.casts_shadow = False
        self.missing: list[tuple[int, int]] = []  # in sight but not yet built, the nearest last
        self.centre = 99, 99  # the chunk that you were last in: nowhere near, to begin with
        self.stream(np.zeros(3))
        while self.missing:
            self.build(self.missing.pop())
        self.level.start = eyeline.Start((3, 13.5, 2), heading=75, pitch=-6)
        self.player = eyeline.Player(self.level)
        self.player.walker.jump_height = 1.25
        self.hand = self.level.add(None, (0.55, -0.4, -0.8), scale=0.24, parent=self.player.camera)
        self.hold(BRICK)

    def hold(self, kind: int) -> None:
        self.in_hand, self.hand.mesh = kind, shapes.blocks([[[kind]]], MATERIALS)

    def build(self, key: tuple[int, int]) -> None:
        """Make a chunk's mesh, or make it again after a change."""
        if key not in self.grids:
            self.grids[key] = grow(*key)
        if key not in self.chunks:
            self.chunks[key] = self.level.add(None, (key[0] * CHUNK, 0, key[1] * CHUNK))
            self.chunks[key].casts_shadow = math.dist(key, self.centre) <= SHADOWS
        self.chunks[key].mesh = shapes.blocks(self.grids[key], MATERIALS, margin=True)

    def stream(self, position: np.ndarray) -> None:
        """Drop the chunks that are left behind, and add one that is missing in each frame."""
        centre = x, z = int(position[0] // CHUNK), int(position[2] // CHUNK)
        if centre != self.centre:
            self.centre, self.sea.position = centre, (x * CHUNK, SEA, z * CHUNK)
            square = product(range(x - SIGHT, x + SIGHT + 1), range(z - SIGHT, z + SIGHT + 1))
            near = {key for key in square if math.dist(key, centre) < SIGHT + 0.5}
            for key in self.chunks.keys() - near:
                self.level.remove(self.chunks.pop(key))
            for key, chunk in self.chunks.items():
                chunk.casts_shadow = math.dist(key, centre) <= SHADOWS
            self.missing = sorted(near - self.chunks.keys(), key=lambda k: -math.dist(k, centre))
        elif self.missing:
            self.build(self.missing.pop())

    def set_block(self, place: np.ndarray, kind: int) -> None:
        """Change one block, in its own chunk and in the margins of those beside it."""
        for key in self.chunks:
            x, y, z = int(place[0]) - key[0] * CHUNK, int(place[1]), int(place[2]) - key[1] * CHUNK
            if 0 <= x < CHUNK + 2 and 1 < y < HEIGHT - 1 and 0 <= z < CHUNK + 2:
                self.grids[key][x, y, z] = kind
                self.build(key)

    def update(self, command: eyeline.Command, dt: float, dig: bool, place: bool) -> None:
        if notches := round(command.speed_steps):  # of the mouse wheel
            self.hold((self.in_hand - 1 + notches) % len(MATERIALS) + 1)
        command.zoom, command.speed_steps = False, 0  # this game has its own use for those inputs
        self.player.update(command, dt)
        self.stream(self.player.position)
        hit = self.level.raycast(self.player.camera.position, self.player.camera.forward, 7)
        self.cursor.visible = hit is not None
        if hit:
            self.cursor.position = block = np.round(hit.point - hit.normal / 2)
            beside = block + np.round(hit.normal)
            gap = abs(beside - self.player.position - (0, 0.9, 0))  # from the middle of your body
            if dig:
                self.set_block(block, AIR)
            elif place and (gap > (0.79, 1.39, 0.79)).any():
                self.set_block(beside, self.in_hand)

    def draw(self, renderer: eyeline.Renderer) -> None:
        renderer.draw(self.player.camera)
        renderer.draw_crosshair()
        renderer.draw_text("Left click digs, right click builds, and the wheel picks a block")


def main() -> None:
    game, controls = BlockWorld(), eyeline.Controls()
    controls.bind("dig", "Mouse Left", "Right Trigger")
    controls.bind("place", "Mouse Right", "Left Trigger")
    with eyeline.Window("Blocks") as window:
        renderer = eyeline.Renderer(window.ctx, game.level, lighting=SKY, detail=False)
        for dt, events in window.frames():
            command = controls.read(events, dt)
            dt = 0 if controls.paused else dt
            game.update(command, dt, controls.pressed("dig"), controls.pressed("place"))
            game.draw(renderer)
            if controls.paused:
                renderer.draw_text("Paused: click to play", (16, 56))


if __name__ == "__main__":
    main()
