"""The one place that imports pygame, so that a broken install is explained.

pygame and pygame-ce unpack into the same folder. Installing both mixes their files, and
removing one deletes files of the other.
"""

import os
import sys
import warnings

from eyeline.display.errors import DisplayError

__all__ = ["pygame"]

_HIDE_GREETING = "PYGAME_HIDE_SUPPORT_PROMPT"


def _how_to_repair(cause: Exception) -> DisplayError:
    from importlib import metadata  # slow to import, and only needed here

    found = [name for name in ("pygame", "pygame-ce") if any(metadata.distributions(name=name))]
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    steps = [f"{python} -m pip install pygame-ce"]
    if found:
        steps.insert(0, f"{python} -m pip uninstall -y pygame pygame-ce")
    problem = (
        "pygame is not installed",
        "pygame is installed but does not work",
        "pygame and pygame-ce are both installed, and have overwritten each other",
    )[len(found)]
    return DisplayError("\n    ".join([f"{problem} ({cause}). To repair it, run:", *steps]))


_greets = _HIDE_GREETING not in os.environ
os.environ.setdefault(_HIDE_GREETING, "1")
try:
    with warnings.catch_warnings():
        # Classic pygame imports pkg_resources, which complains about itself.
        warnings.filterwarnings("ignore", module=r"pygame\.pkgdata|pkg_resources")
        import pygame

    # A half-removed pygame still imports, as an empty package or with stand-ins for modules.
    pygame.display.get_init()
except Exception as error:
    raise _how_to_repair(error) from error
finally:
    if _greets:
        del os.environ[_HIDE_GREETING]
