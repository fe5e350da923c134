"""Plain pygame with no OpenGL: the camera clips and projects a wireframe world in one call."""

import itertools

import numpy as np
import pygame

from eyeline import Camera, Controls

SIZE = (1280, 720)
SPEED = 10  # metres a second


def wire_city() -> np.ndarray:
    """(n, 2, 3) line segments: a grid of streets, and the edges of a box in each block."""
    corners = np.array(list(itertools.product((-1, 1), (0, 1), (-1, 1))))
    cube = np.array([(a, b) for a, b in itertools.combinations(corners, 2) if (a != b).sum() == 1])
    heights = np.random.default_rng(3).uniform(3, 16, (8, 8))
    blocks = [
        cube * (3, h, 3) + (12 * i - 42, 0, 12 * j - 42) for (i, j), h in np.ndenumerate(heights)
    ]
    streets = np.array([((x, 0, -48), (x, 0, 48)) for x in range(-48, 49, 12)])
    return np.concatenate([*blocks, streets, streets[:, :, ::-1]])


def main() -> None:
    pygame.display.init()
    screen, lines = pygame.display.set_mode(SIZE), wire_city()
    camera, controls, clock = Camera((1, 4, 44)), Controls(), pygame.time.Clock()
    while True:
        dt, events = clock.tick(60) / 1000, pygame.event.get()
        if any(event.type == pygame.QUIT for event in events):
            break
        command, step = controls.read(events, dt), SPEED * dt
        camera.look(command.yaw, command.pitch)
        camera.move(command.forward * step, command.right * step, command.up * step)

        pixels, seen = camera.lines_to_screen(lines[:, 0], lines[:, 1], SIZE)
        distances = np.linalg.norm(lines[seen].mean(axis=1) - camera.position, axis=1)
        screen.fill((8, 12, 24))
        for distance, (start, end) in sorted(zip(distances, pixels.tolist(), strict=True))[::-1]:
            glow = 1 / (1 + (distance / 30) ** 2)
            pygame.draw.line(
                screen, (8 + 90 * glow, 20 + 235 * glow, 36 + 190 * glow), start, end, 2
            )
        pygame.display.flip()
    pygame.quit()


if __name__ == "__main__":
    main()
