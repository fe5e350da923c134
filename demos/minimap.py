"""Two cameras and one renderer: a map from above, in a corner. Split screen works the same way."""

import pygame

import eyeline
from eyeline.demos.world import World


def main() -> None:
    world = World()
    player, controls = eyeline.Player(world.level), eyeline.Controls()
    overhead = eyeline.Camera(height=70)  # orthographic, and 70 m from top to bottom
    arrow = pygame.Surface((16, 20), pygame.SRCALPHA)
    pygame.draw.polygon(arrow, "red", [(8, 0), (15, 19), (8, 14), (0, 19)])

    with eyeline.Window("Minimap") as window:
        renderer = eyeline.Renderer(window.ctx, world.level, lighting=world.lighting)
        for dt, events in window.frames():
            world.update(player, dt)
            player.update(controls.read(events, dt), dt)
            renderer.lighting = world.lighting
            renderer.draw(player.camera)

            overhead.position = player.camera.position + (0, 100, 0)  # noqa: RUF005
            overhead.rotation = eyeline.from_yaw_pitch_roll(player.camera.heading, -90).T
            width, height = window.size
            side = height // 3
            window.ctx.viewport = (width - side - 16, height - side - 16, side, side)
            renderer.draw(overhead)
            renderer.draw_hud(arrow, (side / 2 - 8, side / 2 - 10))


if __name__ == "__main__":
    main()
