"""Your own window, loop and shaders, with only Camera and Controls from Eyeline."""

from pathlib import Path

import moderngl
import numpy as np
import pygame

from eyeline import Camera, Controls

SPEED = 12  # metres a second


def hills() -> np.ndarray:
    """Rows of x, y, z, red, green, blue, three to a triangle."""
    corners = np.array([(0, 0), (0, 1), (1, 1), (0, 0), (1, 1), (1, 0)])
    x, z = (np.mgrid[-60:60, -60:60].reshape(2, -1, 1) + corners.T[:, None]).reshape(2, -1) * 2
    y = 5 * np.sin(x / 11) * np.cos(z / 13) + 2 * np.sin((x + z) / 7)
    height = np.repeat(y.reshape(-1, 3).mean(axis=1) / 14 + 0.5, 3)
    return np.stack([x, y, z, height, 0.25 + 0.6 * height, 0.55 + 0.1 * height], axis=1)


def main() -> None:
    pygame.display.init()
    pygame.display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 3)
    pygame.display.gl_set_attribute(pygame.GL_CONTEXT_MINOR_VERSION, 3)
    pygame.display.gl_set_attribute(pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE)
    pygame.display.gl_set_attribute(pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG, True)
    pygame.display.gl_set_attribute(pygame.GL_DEPTH_SIZE, 24)
    pygame.display.set_mode((1280, 720), pygame.OPENGL | pygame.DOUBLEBUF)
    ctx = moderngl.create_context()
    ctx.enable(moderngl.DEPTH_TEST)
    here = Path(__file__).parent
    program = ctx.program(
        (here / "coloured.vert").read_text(), (here / "coloured.frag").read_text()
    )
    land = ctx.vertex_array(program, ctx.buffer(hills().astype("f4")), "position", "colour")

    camera, controls, clock = Camera((0, 16, 50)), Controls(), pygame.time.Clock()
    camera.look_at((0, 0, 0))
    while True:
        dt, events = clock.tick(60) / 1000, pygame.event.get()
        if any(event.type == pygame.QUIT for event in events):
            break
        command, step = controls.read(events, dt), SPEED * dt
        camera.look(command.yaw, command.pitch)
        camera.move(command.forward * step, command.right * step, command.up * step)

        ctx.clear(0.98, 0.86, 0.74)
        program["view_projection"].write(camera.view_projection_bytes())  # type: ignore[union-attr]
        land.render()
        pygame.display.flip()
    pygame.quit()


if __name__ == "__main__":
    main()
