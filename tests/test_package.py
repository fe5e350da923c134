import ast
import re
from pathlib import Path

import eyeline
from support.puppet import run_python

ROOT = Path(__file__).parents[1]
# One frame flows down this list, so a package may import only from those before it.
LAYERS = (
    "maths",
    "spatial",
    "camera",
    "level",
    "collision",
    "movement",
    "render",
    "display",
    "app",
)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield node.module or ""
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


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


def test_imports_point_back_along_the_frame():
    for place, layer in enumerate(LAYERS):
        later = tuple(f"eyeline.{name}" for name in LAYERS[place + 1 :])
        for path in (ROOT / "engine" / layer).rglob("*.py"):
            assert [name for name in imports(path) if name.startswith(later)] == [], path


def test_the_demos_use_the_public_interface_alone():
    for path in (ROOT / "demos").rglob("*.py"):
        inside = [name for name in imports(path) if re.match(r"eyeline\.(?!demos|shapes)", name)]
        assert inside == [], path
