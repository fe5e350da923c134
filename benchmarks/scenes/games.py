"""The three games, each with a busy scripted player. A frame is all that the game's loop does."""

import math
import random
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
import pygame

import eyeline
from benchmarks.running.worker import Frame
from benchmarks.scenes.stage import Stage
from eyeline import Command
from eyeline.demos import arena as shooter
from eyeline.demos import blocks as builder
from eyeline.demos import night_maze as maze


def blocks(dt: float) -> Frame:
    """Sprint and jump into new land, digging and building four times a second in all."""
    game = builder.BlockWorld()
    game.player.camera.look(0, -25)

    def play(number: int) -> None:
        stuck = np.hypot(*game.player.walker.velocity[::2]) < 1
        command = Command(forward=1, sprint=True, jump=number % 20 < 10, yaw=90 * dt * stuck)
        turn = number % round(0.5 / dt)
        game.update(command, dt, dig=turn == 0, place=turn == round(0.25 / dt))

    return _loop(game, play, dt, lighting=builder.SKY, detail=False)


def night_maze(dt: float) -> Frame:
    """Run for the key with the torch on, and start again when caught."""
    game = maze.NightMaze()
    onward = maze.way_to(maze.cell_at(game.key.position))

    def play(_: int) -> None:
        x, z = onward[maze.cell_at(game.player.position)]
        turn = turn_towards(game.player, (x * maze.CELL, 0, z * maze.CELL))
        command = Command(forward=1, sprint=True, jump=bool(game.ending))
        command.yaw = min(max(turn, -360 * dt), 360 * dt)
        game.update(command, dt)

    return _loop(game, play, dt, lighting=maze.NIGHT, exposure=1.3)


def arena(dt: float) -> Frame:
    """Sidestep and turn with the trigger held, and never die."""
    random.seed(1)
    game = shooter.Arena()

    def play(_: int) -> None:
        game.health = max(game.health, 50)
        game.update(Command(right=1, yaw=30 * dt), dt, fire=True)

    return _loop(game, play, dt, lighting=shooter.DUSK, exposure=1.6)


def turn_towards(player: eyeline.Player, place: Any) -> float:
    """The degrees to the left that would face a place."""
    east, _, south = np.subtract(place, player.position)
    return (math.degrees(math.atan2(-east, -south)) - player.camera.heading + 180) % 360 - 180


def _loop(game: Any, play: Callable[[int], None], dt: float, **options: Any) -> Frame:
    stage, controls, numbers = Stage(game.level, **options), eyeline.Controls(), count()

    def frame(_: int) -> None:
        controls.read(pygame.event.get(), dt)
        play(next(numbers))
        game.draw(stage.renderer)
        pygame.display.flip()

    return frame
