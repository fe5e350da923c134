"""The demo world: a hilltop observatory over a lake, with seven stars to find.

Start reading at `world.py`. `plan.py` says where everything is, and each place has its own file.
"""

from eyeline.demos.world.world import World

__all__ = ["World"]
