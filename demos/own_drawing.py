"""Eyeline's renderer with your own drawing: a ribbon that sorts against its depth, and a HUD."""

from pathlib import Path

import moderngl
import numpy as np
import pygame

import eyeline
from eyeline import Material, shapes


def ribbon() -> np.ndarray:
    """A strip that winds round the origin, as rows of x, y, z, red, green, blue."""
    turn = np.linspace(0, 8 * np.pi, 300).repeat(2)
    height = 0.3 + turn / 6 + np.resize([0, 0.3], len(turn))
    colours = 0.6 + 0.4 * np.cos(turn[:, None] / 4 + (0, 2, 4))
    return np.column_stack([1.5 * np.cos(turn), height, 1.5 * np.sin(turn), colours])


def main() -> None:
    level = eyeline.Level()
    level.add(shapes.cylinder(40, 1, Material("#8fa872")), (0, -0.5, 0))
    level.add(shapes.cylinder(0.8, 5, Material("#e8dcc4")), (0, 2.5, 0))
    player, controls = eyeline.Player(level, (0, 0, 6)), eyeline.Controls()
    pygame.font.init()
    font, here = pygame.font.Font(None, 48), Path(__file__).parent

    with eyeline.Window("Own drawing") as window:
        ctx, renderer = window.ctx, eyeline.Renderer(window.ctx, level)
        program = ctx.program(
            (here / "coloured.vert").read_text(), (here / "coloured.frag").read_text()
        )
        strip = ctx.vertex_array(program, ctx.buffer(ribbon().astype("f4")), "position", "colour")
        for dt, events in window.frames():
            player.update(controls.read(events, dt), dt)
            renderer.draw(player.camera)

            program["view_projection"].write(player.camera.view_projection_bytes())  # type: ignore[union-attr]
            strip.render(moderngl.TRIANGLE_STRIP)
            label = font.render(f"Heading {round(player.camera.heading) % 360}", True, "white")
            renderer.draw_hud(label, (24, 20))


if __name__ == "__main__":
    main()
