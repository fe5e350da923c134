"""The ways in which a walker moves. Each step goes to the first in `WAYS` that claims it.

To add one, write a `Way` in a file of its own, list it here, and give it any field that it
needs in `WalkerState`.
"""

from eyeline.movement.ways.climbing import Climbing
from eyeline.movement.ways.falling import Falling
from eyeline.movement.ways.mantling import Mantling
from eyeline.movement.ways.swimming import Swimming
from eyeline.movement.ways.walking import Walking
from eyeline.movement.ways.way import Way

WAYS: tuple[Way, ...] = (Mantling(), Climbing(), Swimming(), Walking(), Falling())
