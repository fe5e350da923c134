"""Where everything is, in metres. North is -Z, and the courtyard's floor is at a height of 0."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Point: TypeAlias = tuple[float, float, float]

# The observatory stands on one podium: the courtyard to the south, the terrace to the north.
WEST, EAST, NORTH, SOUTH = -23.0, 23.0, -56.0, 26.0
TERRACE_EDGE, TERRACE_HEIGHT = -16.0, 3.0
HILLTOP_HEIGHT, LAKE_HEIGHT = -2.0, -17.0

START = (0.0, 0.0, 16.5)
POOL_WEST, POOL_EAST, POOL_NORTH, POOL_SOUTH = -3.8, 3.8, -5.0, 13.5
POOL_DEPTH = 3.4
POOL_MIDDLE = (0.0, 0.0, (POOL_NORTH + POOL_SOUTH) / 2)
POOL_HEAD = (0.0, 0.0, POOL_NORTH - 2)
TUNNEL = (-7.6, 0.0, TERRACE_EDGE)
GROTTO = (-7.6, 0.0, -26.0)
DOOR = (7.6, 0.0, TERRACE_EDGE)  # of the crypt
WELL, WELL_WIDTH = (7.6, TERRACE_HEIGHT, -38.3), 1.4
CRYPT_END = (10.0, 0.0, -37.4)

MOON_GATE = (0.0, TERRACE_HEIGHT, -33.0)
SUN_STONE = (-4.0, TERRACE_HEIGHT, -37.0)
LOOKOUT = (0.0, TERRACE_HEIGHT, -65.0)

TOWER = (-13.0, TERRACE_HEIGHT, -29.0)
TURNTABLE = (-12.0, TERRACE_HEIGHT, -46.0)
EXHIBIT = (11.0, TERRACE_HEIGHT, -46.0)
LIFT = (17.0, TERRACE_HEIGHT, -33.0)
RINGS = (11.0, 43.0, -78.0)

BRIDGE_HEADING, BRIDGE_HEIGHT = -45.0, 11.0
TEMPLE = (70.0, BRIDGE_HEIGHT, -86.0)

TOWN = (-125.0, 25.0)  # x and z: the ground decides the height
HARBOUR = (-95.0, -345.0)
