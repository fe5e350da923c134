import ast
import re
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import eyeline
from support.puppet import run_python

ROOT = Path(__file__).parents[1]
# A package may import only from those before it. Every one must be here.
LAYERS = (
    "maths",
    "spatial",
    "camera",
    "level",
    "shapes",
    "collision",
    "movement",
    "formats",
    "saved",
    "display",
    "input",
    "render",
    "demos",
    "app",
    "__main__",
    "__init__",
)


@cache
def sources():
    """Each installed module's path in the checkout, and every node of its syntax."""
    paths = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "demos").rglob("*.py")]
    trees = {path.relative_to(ROOT): ast.parse(path.read_bytes()) for path in sorted(paths)}
    return {path: list(ast.walk(tree)) for path, tree in trees.items()}


def package_of(path):
    return "demos" if path.parts[0] == "demos" else path.parts[1].removesuffix(".py")


def imports(path):
    """The full name of all that a module imports, even inside a function or for types alone."""
    for node in sources()[path]:
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name != "eyeline")
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "eyeline":
            yield f"eyeline.{node.attr}"


def packages_imported(path):
    """A public name counts as the package that defines it."""
    for name in imports(path):
        top, _, rest = name.partition(".")
        if top == "eyeline" and rest in eyeline.__all__ and rest not in LAYERS:
            yield getattr(eyeline, rest).__module__.split(".")[1]
        elif top == "eyeline":
            yield rest.partition(".")[0]


def is_private(name):
    of_named_tuples = name in ("_asdict", "_fields", "_make", "_replace")
    return name.startswith("_") and not name.endswith("__") and not of_named_tuples


def is_on_self(node):
    return ast.unparse(node.value) in ("self", "cls", "super()")


def names_defined(nodes):
    for node in nodes:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            if isinstance(node, ast.Name):
                yield node.id
            elif isinstance(node, ast.Attribute) and is_on_self(node):
                yield node.attr


def classes():
    for path, nodes in sources().items():
        yield from ((node.name, path) for node in nodes if isinstance(node, ast.ClassDef))


def reaches_for_private_names():
    """Each import of another package's private name, and each `thing._name` that is one.

    Types are not known here. So a thing that is called after a class, as `level` is, is taken for
    one, and any other thing for this package's own if the package defines that name.
    """
    defined = defaultdict(set)
    for path, nodes in sources().items():
        defined[package_of(path)].update(names_defined(nodes))
    homes = {name.lower(): package_of(path) for name, path in classes()}
    for path, nodes in sources().items():
        own = package_of(path)
        for name in imports(path):
            parts = name.split(".")
            if parts[0] == "eyeline" and parts[1] != own and any(map(is_private, parts)):
                yield f"{path}: {name}"
        for node in nodes:
            if isinstance(node, ast.Attribute) and is_private(node.attr) and not is_on_self(node):
                home = homes.get(ast.unparse(node.value).split(".")[-1].lstrip("_"), own)
                if node.attr not in defined[own] or (home != own and node.attr in defined[home]):
                    yield f"{path}:{node.lineno}: {ast.unparse(node)}"


def test_the_core_works_with_neither_pygame_nor_moderngl(tmp_path):
    (tmp_path / "floor.obj").write_text("v -9 0 9\nv 9 0 9\nv 0 0 -9\nf 1 2 3\n")
    done = run_python(f"""
        import sys
        sys.modules.update(pygame=None, moderngl=None, PIL=None)
        import eyeline
        player = eyeline.Player(eyeline.load_level({str(tmp_path / "floor.obj")!r}), (0, 1, 0))
        player.update(eyeline.Command(), 1)
        print(player.walker.grounded, eyeline.Settings().fov)
    """)
    assert (done.stdout, done.stderr) == ("True 70.0\n", "")


def test_importing_prints_nothing_and_changes_nothing():
    done = run_python("""
        import gc, os, random, threading, warnings, numpy
        os.environ.pop("PYGAME_HIDE_SUPPORT_PROMPT")
        def state():
            seeds = random.getstate(), numpy.random.get_state()[1].tolist()
            switches = numpy.geterr(), gc.isenabled(), warnings.showwarning
            return seeds, switches, threading.active_count()
        before, environment = state(), dict(os.environ)
        import eyeline
        assert dict(os.environ) == environment
        from eyeline import *
        import pygame
        assert state() == before and not pygame.display.get_init()
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs/interface.md").read_text(encoding="utf-8")
    for name in eyeline.__all__:
        assert getattr(eyeline, name).__doc__
        assert re.search(rf"`{name}\b", manual), name


def test_imports_point_one_way():
    assert {package_of(path) for path in sources()} == set(LAYERS)
    for path in sources():
        allowed = LAYERS[: LAYERS.index(package_of(path)) + 1]
        # An example is a user's program, which nothing imports.
        if path.parent != Path("demos"):
            assert set(packages_imported(path)) <= set(allowed), path


def test_the_demos_use_the_public_interface_alone():
    public = {*eyeline.__all__, "demos"}
    for path in (path for path in sources() if package_of(path) == "demos"):
        names = [name.split(".") for name in imports(path) if name.startswith("eyeline.")]
        assert {name[1] for name in names} <= public, path


def test_packages_seldom_reach_for_each_others_private_names():
    reaches = list(reaches_for_private_names())
    assert len(reaches) <= 10, "\n".join(reaches)


def test_no_folder_is_a_heap():
    tops = "engine", "demos", "benchmarks", "tests"
    modules = Counter(path.parent for top in tops for path in (ROOT / top).rglob("*.py"))
    assert [folder for folder, count in modules.items() if count > 16] == []


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for name, path in classes():
        homes[name.lstrip("_")].append(str(path))
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
