"""Custom properties, with which an author overrides each guess."""

from collections.abc import Callable, Mapping
from typing import Any

from eyeline.formats.job import Job
from eyeline.formats.reading.text import quoted

_YES_OR_NO = {
    **dict.fromkeys(("true", "yes", "on", "1", "1.0"), True),
    **dict.fromkeys(("false", "no", "off", "0", "0.0"), False),
}
_NO_VOLUME = {word: None for word, yes in _YES_OR_NO.items() if not yes} | {"none": None, "": None}


def _metres(text: str) -> float:
    if not 0 < (metres := float(text)) < 1e9:
        raise ValueError(text)
    return metres


_SWITCHES = "solid", "drawn", "visible", "casts_shadow", "sky", "door", "baked", "shadows"
_READERS: dict[str, tuple[Callable[[str], Any], str]] = {
    **dict.fromkeys(_SWITCHES, (_YES_OR_NO.__getitem__, "true or false")),
    "volume": (
        {**_NO_VOLUME, "trigger": "trigger", "water": "water", "ladder": "ladder"}.__getitem__,
        "trigger, water, ladder or none",
    ),
    "loop": ({**_YES_OR_NO, "bounce": "bounce"}.__getitem__, "true, false or bounce"),
    "reach": (_metres, "a number of metres above 0"),
}


def read_properties(extras: Mapping[str, Any], owner: str, job: Job) -> dict[str, Any]:
    """Those of an object's extras that mean something here. Blender may write 1 or "True"."""
    found = {}
    for written, value in extras.items():
        key = written.strip().lower().replace(" ", "_")
        if key in _READERS:
            read, wanted = _READERS[key]
            try:
                found[key] = read(str(value).strip().lower())
            except (KeyError, ValueError):
                job.warn(
                    f"the custom property {key} is ignored unless it is {wanted}", quoted(owner)
                )
    return found
