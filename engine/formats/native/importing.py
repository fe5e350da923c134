"""Importing a decoder only when a file needs it, and saying what to install if that fails."""

from importlib import import_module
from typing import Any

from eyeline.formats.errors import LevelError

INSTALL_FORMATS = 'pip install "eyeline[formats]"'


def decoder(module: str, package: str, needed_for: str) -> Any:
    """The module, or a LevelError. A wheel can be installed and still lack a library it needs."""
    try:
        return import_module(module)
    except Exception as error:
        advice = f"pip install --force-reinstall {package}"
        if "DLL" in str(error):
            advice += ", and install Microsoft's Visual C++ Redistributable"
        raise LevelError(
            f"{needed_for} needs {package}, which cannot be imported ({error}). Run {advice}"
        ) from None
