"""Print the public names and signatures of the installed Eyeline, as JSON."""

import dataclasses
import inspect
import json

import numpy as np

import eyeline


def parameters(function):
    """[name, kind] for each parameter, followed by its default if it has one."""
    return [
        [each.name, each.kind.name] + ([] if each.default is each.empty else [plain(each.default)])
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]


def plain(value):
    """A default in a form that JSON keeps, and in which 1 equals 1.0 and a tuple a list."""
    if isinstance(value, tuple | list):
        return [plain(each) for each in value]
    if isinstance(value, float) and value in (float("inf"), float("-inf")):
        return str(value)
    if value is None or isinstance(value, bool | int | float | str):
        return value
    return f"<{type(value).__name__}>"


def _specimens(ctx):
    """One object of each class that needs no window, since some members exist only on objects."""
    level = eyeline.Level()
    floor = level.add(eyeline.shapes.box((9, 1, 9)), (0, -0.5, 0), name="floor")
    player = eyeline.Player(level, (0, 0, 0))
    bookmarks = eyeline.Bookmarks()
    bookmarks.add("here", player)
    bookmarks.add("there", eyeline.Camera((1, 2, 3)))
    objects = [
        *(level, floor, floor.mesh, player, bookmarks, eyeline.Walker(level, (0, 0, 0))),
        *(eyeline.Camera(), eyeline.Command(), eyeline.Material(), eyeline.Lighting()),
        *(eyeline.Settings(), eyeline.Controls(), eyeline.Start((0, 0, 0))),
        *(eyeline.Tour(bookmarks), eyeline.Recording(player), level.raycast((0, 1, 0), (0, -1, 0))),
        *(eyeline.Renderer(ctx, level), eyeline.Texture(np.zeros((1, 1, 3), np.uint8))),
        *(eyeline.Marker("spot", np.eye(4)), eyeline.WalkEvent("jump", 1.0, np.zeros(3), None)),
    ]
    return {type(each).__name__: each for each in objects}


def _describe_class(kind, specimen):
    if issubclass(kind, BaseException):
        return {"bases": [base.__name__ for base in kind.__mro__[1:-1]]}
    described = {"methods": {}, "attributes": [], "settable": []}
    if kind is not eyeline.LevelObject:  # only a level makes these
        described["parameters"] = parameters(kind)
    if dataclasses.is_dataclass(kind):
        described["fields"] = [field.name for field in dataclasses.fields(kind) if field.init]
    protocols = ("__enter__", "__exit__", "__len__", "__iter__", "__getitem__", "__contains__")
    described["protocols"] = [name for name in protocols if hasattr(kind, name)]
    for name in dir(kind if specimen is None else specimen):
        member = inspect.getattr_static(kind, name, None)
        if name.startswith("_"):
            continue
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            described["methods"][name] = parameters(getattr(kind, name))
            continue
        described["attributes"].append(name)
        if kind is not eyeline.Mesh and _is_settable(member, specimen, name):  # meshes never change
            described["settable"].append(name)
    return described


def _is_settable(member, specimen, name):
    if isinstance(member, property):
        return member.fset is not None
    try:
        setattr(specimen, name, getattr(specimen, name))
    except AttributeError:
        return False
    return True


def describe(ctx):
    functions, classes, objects = {}, {}, _specimens(ctx)
    for name in eyeline.__all__:
        value = getattr(eyeline, name)
        if inspect.isclass(value):
            classes[name] = _describe_class(value, objects.get(name))
        elif inspect.isfunction(value):
            functions[name] = parameters(value)
        else:
            for inner, function in inspect.getmembers(value, inspect.isfunction):
                if function.__module__.startswith(value.__name__) and not inner.startswith("_"):
                    functions[f"{name}.{inner}"] = parameters(function)
    objects["Renderer"].release()
    return {"names": list(eyeline.__all__), "functions": functions, "classes": classes}


def _lines(value, depth=0):
    """JSON with a line for each function or list of names."""
    if not isinstance(value, dict) or not value:
        return json.dumps(value)
    indent = "  " * depth
    rows = [f"{indent}  {json.dumps(key)}: {_lines(value[key], depth + 1)}" for key in value]
    return "{\n" + ",\n".join(rows) + f"\n{indent}}}"


if __name__ == "__main__":
    print(_lines(describe(eyeline.headless_context())))
