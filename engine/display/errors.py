"""What is said when there is nothing to draw on."""

import sys


class DisplayError(RuntimeError):
    """There is no display, no OpenGL 3.3 or no working pygame. The message says what to do."""


def no_opengl(cause: object) -> DisplayError:
    """The error for a machine that cannot give OpenGL 3.3, ending in the library's own words."""
    if sys.platform == "win32":
        advice = "Install the driver from your graphics card's maker (Intel, AMD or NVIDIA)."
    elif sys.platform == "darwin":
        advice = "Update macOS. In a virtual machine, turn on 3D acceleration."
    else:
        advice = (
            "Install your graphics card's driver, or Mesa. "
            "On Debian or Ubuntu: sudo apt install libgl1 libegl1 libgl1-mesa-dri"
        )
    return DisplayError(f"OpenGL 3.3 is not available ({cause}).\n{advice}")
