"""The whole of a game's loop: python -m eyeline.demos.game_loop [LEVEL]"""

import sys

import eyeline
from eyeline.demos.world import World


def main() -> None:
    level = eyeline.load_level(sys.argv[1], auto=True) if len(sys.argv) > 1 else World().level
    player, controls = eyeline.Player(level), eyeline.Controls()
    with eyeline.Window("Game loop") as window:
        renderer = eyeline.Renderer(window.ctx, level)
        for dt, events in window.frames():
            player.update(controls.read(events, dt), dt)
            renderer.draw(player.camera)


if __name__ == "__main__":
    main()
