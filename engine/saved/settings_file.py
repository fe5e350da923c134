"""The settings file: TOML that a person edits, so mistakes are explained and comments kept."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from eyeline.maths import checks
from eyeline.maths.spelling import did_you_mean
from eyeline.saved.bindings import BUILT_IN, Bindings
from eyeline.saved.files import Document, FileFormat
from eyeline.saved.options import DEFAULTS, OPTIONS, checked

_CM_PER_INCH = 2.54
_VALUES = (*OPTIONS, "cm_per_turn", "dpi")
# Games' actions have a table of their own, so that any unknown name in the first is a mistake.
_BUILT_IN_TABLE, _GAMES_TABLE = _TABLES = ("bindings", "game_bindings")


class Choices(NamedTuple):
    """What a file says."""

    options: dict[str, float | bool]
    bindings: dict[str, tuple[str, ...]]


def _parse(text: str) -> Document:
    try:
        # A file written from scratch by hand need not say what it is.
        return {"format": "eyeline settings", "version": 1} | tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.split("\n")
        place = re.search(r"at line (\d+)", str(error))
        line = lines[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
        raise ValueError(
            f"{error}: {line.strip()[:80]!r}\n"
            'Set each name once, in these forms: fov = 72.5, invert_y = true, jump = ["Space"]'
        ) from None


def _build(document: Document) -> Choices:
    """Check everything, so that one message lists all the mistakes."""
    options = dict(DEFAULTS)
    bindings = Bindings({})
    mistakes: list[str] = []
    for name, value in document.items():
        with _noting(mistakes):
            if name in OPTIONS:
                options[name] = checked(name, value)
            elif name == "dpi":
                checks.positive(value, name)
            elif name == "cm_per_turn":
                options["sensitivity"] = _sensitivity(document)
            elif name in _TABLES:
                if not isinstance(value, dict):
                    raise ValueError(f"{name} must be a heading, written [{name}]")
                for action, inputs in value.items():
                    with _noting(mistakes):
                        _check_place(action, inputs, name)
                        bindings[action] = inputs
            elif name in BUILT_IN:
                raise ValueError(f"{name} is an action: move it under [{_BUILT_IN_TABLE}]")
            elif name not in ("format", "version"):
                advice = did_you_mean(name, _VALUES + _TABLES)
                raise ValueError(f"there is no setting {name!r}. {advice}")
    if mistakes:
        raise ValueError("\n".join(dict.fromkeys(mistakes)))
    return Choices(options, dict(bindings))


@contextmanager
def _noting(mistakes: list[str]) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        mistakes.append(str(error))


def _check_place(action: str, inputs: object, table: str) -> None:
    if action in _VALUES and not isinstance(inputs, str | list):
        raise ValueError(f"{action} is a setting: move it above the first [heading]")
    if table == _BUILT_IN_TABLE and action not in BUILT_IN:
        raise ValueError(
            f"[{table}] has no action {action!r}. {did_you_mean(action, BUILT_IN)} "
            f"A game's own actions go under [{_GAMES_TABLE}]."
        )
    if table == _GAMES_TABLE and action in BUILT_IN:
        raise ValueError(f"{action} is built in: move it under [{_BUILT_IN_TABLE}]")


def _sensitivity(document: Document) -> float:
    if "sensitivity" in document:
        raise ValueError("give sensitivity or cm_per_turn, not both")
    if "dpi" not in document:
        raise ValueError("cm_per_turn needs the mouse's dpi too, such as dpi = 800")
    cm, dpi = (checks.positive(document[name], name) for name in ("cm_per_turn", "dpi"))
    try:
        return checked("sensitivity", _convert(cm, dpi))
    except ValueError as error:
        raise ValueError(f"with cm_per_turn = {cm:g} and dpi = {dpi:g}, {error}") from None


def _convert(value: float, dpi: float) -> float:
    """Centimetres per full turn to degrees per count, or back: the formula is its own inverse."""
    return 360 * _CM_PER_INCH / value / dpi


FORMAT = FileFormat("settings", 1, _parse, _build)


def compose(
    text: str | None,
    wanted: Choices,
    before: Choices | None,
    offered: Mapping[str, tuple[str, ...]],
) -> str:
    """A file's text, or a new file's, with what differs from `before` changed to `wanted`.

    So an edit made by hand while the game runs survives. `offered` are the default bindings.
    """
    import tomlkit  # slow to import, and only saving needs it

    if text is None or not text.strip():
        text, before = _template(offered), None
    if before is None:
        options, bindings = _build(_parse(text))
        before = Choices(options, {name: bindings[name] for name in bindings if name in BUILT_IN})

    for name in OPTIONS.keys() - tomllib.loads(text).keys():
        if wanted.options[name] != before.options[name]:
            text = _uncommented(text, _default_line(name))
    document: Any = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    if "version" not in document:
        document["version"] = FORMAT.version
    for name, value in wanted.options.items():
        if value == before.options[name]:
            continue
        if name == "sensitivity" and "cm_per_turn" in document:
            name, value = "cm_per_turn", _convert(value, float(document["dpi"]))
        document[name] = _tidy(value)
    for action in before.bindings | wanted.bindings:
        table = _BUILT_IN_TABLE if action in BUILT_IN else _GAMES_TABLE
        if action not in wanted.bindings:
            document.get(table, {}).pop(action, None)
        elif wanted.bindings[action] != before.bindings.get(action):
            document.setdefault(table, {})[action] = list(wanted.bindings[action])
    return tomlkit.dumps(document)


def _default_line(name: str) -> str:
    return f"{name} = {json.dumps(_tidy(DEFAULTS[name]))}"


def _uncommented(text: str, line: str) -> str:
    """With this line brought to life, if it stands as a comment above the first heading."""
    head, *tables = re.split(r"(?m)^(?=\s*\[)", text, maxsplit=1)
    return "".join([head.replace(f"\n# {line}\n", f"\n{line}\n", 1), *tables])


def _tidy(value: float | bool) -> float | bool:
    """Without the round-off that a slider's steps leave: 0.3, not 0.30000000000000004."""
    if isinstance(value, bool):
        return value
    return int(value) if value.is_integer() else float(f"{value:.12g}")


def _template(offered: Mapping[str, tuple[str, ...]]) -> str:
    lines = ["# Eyeline's settings. A line that is left out takes its default."]
    lines += [f"version = {FORMAT.version}"]
    for name, option in OPTIONS.items():
        mark = "# " if option.added_later else ""
        lines += ["", f"# {option.description}", mark + _default_line(name)]
        if name == "sensitivity":
            lines += ["# Or, in its place, the mouse's travel in a full turn (not true on macOS):"]
            lines += ["# cm_per_turn = 30", "# dpi = 800"]

    # Defaults are only shown. Written out, they would override the defaults of every other game.
    examples: dict[bool, list[str]] = {True: [], False: []}
    for action, inputs in offered.items():
        key = action if re.fullmatch(r"[\w-]+", action, re.ASCII) else _quoted(action)
        examples[action in BUILT_IN].append(f"# {key} = {_quoted(list(inputs))}")
    lines += ["", "# To change a binding, remove its # and edit it; [] leaves an action unbound."]
    lines += ["# A key is named by its place on a US keyboard, whatever your layout."]
    lines += [f"[{_BUILT_IN_TABLE}]", *examples[True]]
    lines += ["", f"[{_GAMES_TABLE}]", "# The actions that games add.", *examples[False]]
    return "\n".join(lines) + "\n"


def _quoted(value: object) -> str:
    """JSON's strings and lists are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
