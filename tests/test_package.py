import ast
import re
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
