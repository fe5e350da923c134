"""Every call that a release accepted is still accepted, and means the same. Additions are free."""

import json
from pathlib import Path

import pytest

from released import surface

RELEASES = [json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))]
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
NAMED = ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")
# Left out, these may be guessed or worked out. The programs check what plain calls then give.
FREE_DEFAULTS = {
    (function, name) for function in ("explore", "load_level") for name in ("scale", "up")
}


def broken_calls(label, old, new):
    """The ways in which a call that suited the `old` parameters fails with the `new`."""
    by_name = {each[0]: each for each in new}
    kinds = {each[1] for each in new}
    for place, (name, kind, *default) in enumerate(old):
        if kind.startswith("VAR_"):
            if kind not in kinds:
                yield f"{label} no longer takes *{name}"
            continue
        if name not in by_name:
            yield f"{label} has lost {name}"
            continue
        _, kind_now, *default_now = by_name[name]
        if kind in POSITIONAL and (kind_now not in POSITIONAL or new.index(by_name[name]) != place):
            yield f"{label}: {name} is no longer argument {place + 1}"
        if kind in NAMED and kind_now not in NAMED:
            yield f"{label}: {name} can no longer be given by name"
        if (
            default
            and default_now != default
            and not (default_now and (label, name) in FREE_DEFAULTS)
        ):
            yield f"{label}: the default of {name} was {default}, and is {default_now}"
    for name, kind, *default in new:
        if not (default or kind.startswith("VAR_") or name in [each[0] for each in old]):
            yield f"{label} now needs {name}"


def broken_promises(old, new):
    yield from (f"{name} is gone" for name in old["names"] if name not in new["names"])
    for name, parameters in old["functions"].items():
        if name in new["functions"]:
            yield from broken_calls(name, parameters, new["functions"][name])
        else:
            yield f"{name} is no longer a function"
    for name, was in old["classes"].items():
        now = new["classes"].get(name, {})
        for part in ("bases", "attributes", "settable", "protocols", "fields", "methods"):
            lost = [each for each in was.get(part, ()) if each not in now.get(part, ())]
            yield from (f"{name}: {each} is gone from its {part}" for each in lost)
        yield from broken_calls(
            name,
            was.get("parameters", []),
            now.get("parameters", []) if "parameters" in was else [],
        )
        for method, parameters in was.get("methods", {}).items():
            if method in now.get("methods", ()):
                yield from broken_calls(f"{name}.{method}", parameters, now["methods"][method])


def test_the_released_names_and_signatures_stand(ctx):
    today = surface.describe(ctx)
    assert RELEASES
    assert [fault for release in RELEASES for fault in broken_promises(release, today)] == []


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda a, b=1, *, c=2: None, False),
        (lambda a=0, b=1.0, c=2, d=3, *, e=4: None, False),
        (lambda a, d=0, b=1, *, c=2: None, True),
        (lambda a, *, b=1, c=2: None, True),
        (lambda a, /, b=1, *, c=2: None, True),
        (lambda x, b=1, *, c=2: None, True),
        (lambda a, b=5, *, c=2: None, True),
        (lambda a, b=1, *, c: None, True),
        (lambda a, b=1, *, c=2, d: None, True),
        (lambda a, b=1: None, True),
    ],
)
def test_the_guard_tells_an_addition_from_a_break(changed, breaks):
    released = surface.parameters(lambda a, b=1, *, c=2: None)
    assert any(broken_calls("f", released, surface.parameters(changed))) == breaks
