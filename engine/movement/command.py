"""What the player asks for in one frame."""

from dataclasses import dataclass


@dataclass(slots=True)
class Command:
    """One frame of intent, from `Controls`, a recording or a script.

    forward      -1 (back) to 1 (ahead), like a stick. At 0.5 a walker goes at half its speed
    right        -1 (left) to 1 (right)
    up           -1 (down) to 1 (up). Only flight uses it
    yaw          degrees to turn left in this frame
    pitch        degrees to look up in this frame
    roll         degrees to lift the right side in this frame. Only the "6dof" mode uses it
    jump         True while the key is held. It also swims up, and lets go of a ladder
    crouch       True while the key is held. It also swims down
    sprint       True while the key is held
    zoom         True while the key is held, to magnify the view
    next_mode    True for one frame: from walking to flying, to six degrees of freedom, and back
    speed_steps  notches of the wheel in this frame. Each makes flight 1.25 times as fast
    """

    forward: float = 0
    right: float = 0
    up: float = 0
    yaw: float = 0
    pitch: float = 0
    roll: float = 0
    jump: bool = False
    crouch: bool = False
    sprint: bool = False
    zoom: bool = False
    next_mode: bool = False
    speed_steps: float = 0
