"""The demo world: a hilltop observatory over a lake, with seven stars to find.

Start reading at `world.py`. `plan.py` says where everything is, `places` has a file for each,
and `kit` has what they are made of.
"""

from eyeline.demos.world.world import World

__all__ = ["World"]
