"""Every public name, setting and field explains itself in help(), with its units."""

import dataclasses
import inspect
import pydoc
import re

import eyeline
from eyeline import shapes

PUBLIC = {name: getattr(eyeline, name) for name in eyeline.__all__ if name != "shapes"}
PUBLIC |= {f"shapes.{name}": getattr(shapes, name) for name in shapes.__all__}
CLASSES = [kind for kind in PUBLIC.values() if inspect.isclass(kind)]
UNITS = re.compile(
    r"metre|degree|second|pixel|hour|times|share|fraction|unit|any length|linear|-?[01] .*to \d",
    re.I,
)
MEASURES = re.compile(r"^(?!str).*\b(float|VectorLike)\b")  # but not colours


def own_doc(thing):
    """Not the text of a number's or a slot's type, nor the signature that a dataclass makes up."""
    doc = getattr(thing, "__doc__", None) or ""
    borrowed = not isinstance(thing, type) and doc == type(thing).__doc__
    made_up = doc.startswith(f"{getattr(thing, '__name__', '')}(")
    return "" if borrowed or made_up else inspect.cleandoc(doc)


def said_about(name, doc):
    """Its row in a docstring's table, or else the sentences that quote it."""
    if row := re.search(rf"^(\w+, )*{name}(, \w+)*  +.*(\n +.*)*", doc, re.M):
        return row[0]
    return " ".join(part for part in re.split(r"(?<=\.)\s+", doc) if re.search(rf"`{name}\b", part))


def explanation(kind, name):
    member = own_doc(inspect.getattr_static(kind, name, None))
    return " ".join([member, *(said_about(name, own_doc(base)) for base in kind.__mro__)]).strip()


def members(kind):
    """Each name that a user can set or read, and its type where that is known."""
    found = {}
    for base in (base for base in kind.__mro__ if base.__module__.startswith("eyeline")):
        for name, member in vars(base).items():
            if name not in dir(kind):
                continue  # a misspelling, which is there only to give a warning
            getter = getattr(member, "fget", None)
            found[name] = getter.__annotations__.get("return", "") if getter else ""
        if "__init__" in vars(base):
            found |= {name: "" for name in attributes_set_by(base) if name not in found}
    if dataclasses.is_dataclass(kind):
        found |= {field.name: field.type for field in dataclasses.fields(kind)}
    return {name: str(type_) for name, type_ in found.items() if not name.startswith("_")}


def attributes_set_by(kind):
    if dataclasses.is_dataclass(kind):
        return []
    return re.findall(r"\bself\.([a-z]\w*)(?:: [^=\n]+)? = ", inspect.getsource(kind.__init__))


def functions():
    yield from ((name, thing) for name, thing in PUBLIC.items() if inspect.isfunction(thing))
    for kind in CLASSES:
        for name in members(kind):
            if inspect.isroutine(method := getattr(kind, name, None)) and callable(method):
                yield f"{kind.__name__}.{name}", method


def test_every_name_and_member_is_explained():
    assert [name for name, thing in PUBLIC.items() if not own_doc(thing)] == []
    assert [
        f"{kind.__name__}.{name}"
        for kind in CLASSES
        for name in members(kind)
        if not explanation(kind, name)
    ] == []


def test_every_argument_of_a_class_is_explained():
    made_by_a_level = eyeline.Animation, eyeline.Lamp, eyeline.LevelObject
    assert [
        f"{kind.__name__}({name})"
        for kind in CLASSES
        if kind not in made_by_a_level and not issubclass(kind, Exception)
        for name, argument in inspect.signature(kind).parameters.items()
        if argument.kind != argument.VAR_KEYWORD and not explanation(kind, name)
    ] == []


def test_every_keyword_option_is_explained():
    assert [
        f"{title}({name})"
        for title, function in functions()
        for name, argument in inspect.signature(function).parameters.items()
        if argument.kind == argument.KEYWORD_ONLY and not said_about(name, own_doc(function))
    ] == []


def test_every_measure_has_its_units():
    fields = [
        (f"{kind.__name__}.{name}", explanation(kind, name))
        for kind in CLASSES
        for name, type_ in members(kind).items()
        if MEASURES.search(type_) or name.endswith(("position", "bounds", "velocity"))
    ]
    arguments = [
        (f"{title}({name})", f"{name} {own_doc(function)}")
        for title, function in functions()
        for name, argument in inspect.signature(function).parameters.items()
        if MEASURES.search(str(argument.annotation))
    ]
    assert len(fields) > 50 < len(arguments)
    assert [name for name, text in fields + arguments if not UNITS.search(text)] == []


def test_help_is_not_buried_in_numpys_types():
    texts = {name: pydoc.render_doc(thing) for name, thing in PUBLIC.items()}
    assert [name for name, text in texts.items() if re.search(r"numpy\.\w", text)] == []
