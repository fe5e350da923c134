"""The demo world: a hilltop observatory over a lake, with nine stars to find.

Start reading at `world.py`. `plan.py` says where everything is, `places` has a file for each,
and `kit` has what they are made of. `moving` has the machines, and `night` has the night.
"""

from eyeline.demos.world.world import World

__all__ = ["World"]
