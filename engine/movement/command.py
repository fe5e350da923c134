"""What the player asks for in one frame."""

from dataclasses import dataclass


@dataclass(slots=True)
class Command:
    """One frame of intent, from `Controls`, a recording or a script."""

    forward: float = 0  # -1 to 1, like a stick
    right: float = 0
    up: float = 0
    yaw: float = 0  # degrees this frame
    pitch: float = 0
    roll: float = 0
    jump: bool = False  # True while held
    crouch: bool = False
    sprint: bool = False
    zoom: bool = False
    next_mode: bool = False  # True for one frame: walk, then fly, then six degrees of freedom
    speed_steps: float = 0  # wheel notches this frame, which change the flying speed
