"""Every public function, constructor, method and setter, given each wrong kind of argument.

The answer must be a ValueError that names the argument, with nothing changed. The entries are found
by looking at `eyeline`, so a new one is tried without being listed. It may need a line in `GOOD`.
"""

import inspect
import math
import re
from functools import partial
from numbers import Real
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pygame
import pytest

import eyeline
from eyeline import shapes
from support.pictures import resting

POINT, AHEAD, TURN, PLACE = (1.0, 2.0, 3.0), (0.0, 0.0, -1.0), np.eye(3), np.eye(4)
CORNERS = np.array([(0.0, 0, 0), (1, 0, 0), (0, 1, 0)])
COLOUR = SimpleNamespace(good="red", wrong=["reddish", 3, (1, 1), (math.nan, 0, 0), (-1, 0, 0)])


def choice(good):
    return SimpleNamespace(good=good, wrong=["sideways", 7, ["y"], np.zeros(2)])


def own(name):
    """The test's own level, player or the like."""
    return lambda world: getattr(world, name)


# A good value for each parameter that has no telling default, by its name or by "Entry name".
GOOD = {
    **dict.fromkeys(["degrees", "yaw", "fraction", "dt", "seconds", "aspect", "radii"], 0.5),
    **dict.fromkeys(["hour", "share"], 0.5),
    **dict.fromkeys(["horizontal_fov", "height", "fog_distance", "top_radius", "pitch"], 20.0),
    **dict.fromkeys(["position", "about", "origin", "eye", "target", "low"], POINT),
    **dict.fromkeys(["axis", "direction"], AHEAD),
    **dict.fromkeys(["matrix", "rotation", "start", "end"], TURN),
    **dict.fromkeys(["view_matrix", "transform"], PLACE),
    **dict.fromkeys(["points", "starts", "ends", "lows", "highs", "centres"], CORNERS),
    **dict.fromkeys(["positions", "normals", "colours"], CORNERS),
    **dict.fromkeys(["uvs", "second_uvs"], CORNERS[:, :2]),
    **dict.fromkeys(["size", "pixel"], (64, 48)),
    **dict.fromkeys(["colour", "tint", "emission", "horizon_colour", "zenith_colour"], COLOUR),
    **dict.fromkeys(["sun_light", "sky_light", "ground_light"], COLOUR),
    **dict.fromkeys(["texture", "emission_texture", "occlusion_texture"], own("texture")),
    **{name: own(name) for name in ["level", "mesh", "camera", "ctx", "command", "player"]},
    **{name: own(name) for name in ["settings", "lighting", "path", "surface"]},
    "high": (4.0, 5.0, 6.0),
    "grid": SimpleNamespace(good=[[[1]]], wrong=["abc", [[1]], [[[0.5]]], [[[1], [1, 1]]]]),
    "materials": {1: eyeline.Material()},
    "quaternion": (0, 0, 0, 1),
    "corners": CORNERS[None],
    "faces": [(0, 1, 2)],
    "face_materials": [0],
    "transforms": PLACE[None],
    "tints": CORNERS[:1],
    "names": ["crate"],
    "pixels": np.zeros((2, 2, 3), np.uint8),
    "name": "here",
    "action": "jump",
    "events": [pygame.event.Event(pygame.USEREVENT)],
    "views": own("bookmarks"),
    "subject": own("player"),
    "cull_from": own("camera"),
    "parent": own("floor"),
    "body": own("crate"),
    "state": lambda world: world.walker.save_state(),
    "ignore": lambda world: [world.crate],
    "meshes": lambda world: [world.mesh],
    "progress": SimpleNamespace(good=print, wrong=[3, "text"]),
    "mode": choice("fly"),
    "Animation.play loop": choice("bounce"),
    "up": choice("y"),
    "alpha": choice("mask"),
    "quality": choice("fast"),
    "volume": choice("water"),
    "occlusion": choice("always"),
    "wrap": choice(("clamp", "clamp")),
    "scale": 2.0,
    "exposure": SimpleNamespace(good=2.0, wrong=["bright", 0, -1, math.nan, [1]]),
    "text": SimpleNamespace(good="Score", wrong=[]),  # anything can be printed
    "Lighting.mix other": own("lighting"),
    "samples": 4,
    "Camera.move up": 1.0,
    "Marker extras": {"team": "red"},
    "Texture transform": np.eye(2, 3),
    "Level.remove target": own("crate"),
    "Level.move_many objects": lambda world: [world.crate],
    "Level.move_many positions": CORNERS[:1],
    "Level.start start": eyeline.Start(POINT),
    "Bookmarks.for_level level": "arena",
    "load_level path": own("file"),
}
# Values that the engine hands out, and that a game has no reason to make.
RESULTS = ("Hit", "RenderStats", "WalkEvent")
MADE_BY_A_LEVEL = ("LevelObject", "Lamp", "Animation")
SPECIMENS = {"LevelObject": "crate"}  # the others go by their class's name
# Patterns of "Entry name=value" that are not mistakes, or that are answered in another way.
ALLOWED = (
    r"(Level|Lamp|Mesh|Material|Marker)\S* names?=",  # a name is the game's own, of any kind
    r"\S+ mesh=None",  # an object that only groups others
    r"Lamp.direction direction=None",  # a lamp that shines all round
    r"Command ",  # it is checked where it is used
    r"Renderer.draw_text text=",  # it writes whatever `print` would
    r"Bookmarks.(remove|restore) name=[^[]",  # a KeyError, as from any mapping
    r"is_rotation matrix=",  # the answer is no
    r"explore level='text'",  # a LevelError, since text is a file's name
    r"shapes.stairs steps=None",  # as many as fit, like 0
)


@pytest.fixture
def world(ctx, tmp_path, monkeypatch):
    monkeypatch.setenv("EYELINE_CONFIG_DIR", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    # A wrong argument must be refused before a window opens. If it is not, none can.
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    level, mesh = eyeline.Level(), shapes.box()
    floor, crate = level.add(mesh, (0, -0.5, 0), scale=(9, 1, 9)), level.add(mesh, (3, 0.5, 0))
    player, bookmarks = eyeline.Player(level, (0, 0, 0)), eyeline.Bookmarks()
    bookmarks.add("here", player)
    file = tmp_path / "level.obj"
    file.write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    target = ctx.simple_framebuffer((8, 8))
    target.use()
    world = SimpleNamespace(
        **{"ctx": ctx, "level": level, "mesh": mesh, "floor": floor, "crate": crate},
        **{"player": player, "bookmarks": bookmarks, "file": file, "path": tmp_path / "saved"},
        walker=eyeline.Walker(level, (-2, 0, 0)),
        lamp=level.add_lamp(POINT, direction=AHEAD),
        camera=eyeline.Camera(),
        animation=eyeline.Animation("Open", [], {}),
        command=eyeline.Command(),
        controls=eyeline.Controls(),
        settings=eyeline.Settings(),
        lighting=eyeline.Lighting(),
        recording=eyeline.Recording(player),
        renderer=eyeline.Renderer(ctx, level, shadows=False, occlusion=False),
        surface=pygame.Surface((2, 2)),
        texture=eyeline.Texture(GOOD["pixels"]),
        tour=eyeline.Tour(bookmarks),
    )
    yield world
    world.renderer.release()
    assert ctx.error == "GL_NO_ERROR"
    resting(ctx).use()
    target.release()


def entries():
    for name in eyeline.__all__:
        value = getattr(eyeline, name)
        if inspect.isfunction(value):
            yield name
        elif inspect.ismodule(value):
            functions = inspect.getmembers(value, inspect.isfunction)
            yield from (f"{name}.{n}" for n, f in functions if is_ours(n, f, value.__name__))
        elif not issubclass(value, BaseException) and name not in RESULTS:
            if name not in MADE_BY_A_LEVEL:
                yield name
            if name != "Window":  # its members need a screen, and tests/display has them
                yield from (
                    f"{name}.{n}" for n, m in inspect.getmembers(value) if takes_input(n, m)
                )


def is_ours(name, function, module="eyeline"):
    return not name.startswith("_") and function.__module__.startswith(module)


def takes_input(name, member):
    if inspect.isfunction(member) or inspect.ismethod(member):
        return hasattr(member, "__module__") and is_ours(name, member)
    is_setter = member.fset if isinstance(member, property) else hasattr(member, "__set__")
    return bool(is_setter) and not name.startswith("_") and not inspect.ismemberdescriptor(member)


def call_and_defaults(entry, world):
    """Something to call with keywords, and the default of each keyword."""
    owner, _, member = entry.partition(".")
    function = getattr(eyeline, owner)
    if member:
        on_class = getattr(function, member)
        if inspect.ismodule(function) or inspect.ismethod(on_class):
            function = on_class
        else:
            specimen = getattr(world, SPECIMENS.get(owner, owner.lower()))
            function = getattr(specimen, member)
            if not inspect.isfunction(on_class):
                return lambda **new: setattr(specimen, member, new[member]), {member: function}
    parameters = inspect.signature(function).parameters.values()
    return function, {p.name: p.default for p in parameters if not p.kind.name.startswith("VAR_")}


def good_value(entry, name, default, world):
    value = GOOD.get(f"{entry} {name}")
    if value is None:
        telling = not any(default is silent for silent in (None, inspect.Parameter.empty, ()))
        special = isinstance(GOOD.get(name), SimpleNamespace) and not isinstance(default, float)
        value = default if telling and not special else GOOD.get(name)
    assert value is not None, f"GOOD needs a value for the {name} of {entry}"
    return value(world) if inspect.isfunction(value) else value


def wrong_values(good):
    """What a hurried programmer might pass in place of this."""
    if isinstance(good, SimpleNamespace):
        return [None, object(), *good.wrong]
    if isinstance(good, bool):
        return []  # as in `if`, anything is true or false
    if isinstance(good, Real):
        return [None, object(), "3", math.nan, -math.inf, 1j, [1, "2"], [[1], [1, 2]]]
    if isinstance(good, str | Path):
        return [None, object(), 3.5, ["a"]]
    if isinstance(good, tuple | list | np.ndarray) and np.asarray(good).dtype.kind in "fiu":
        shape = np.shape(good)
        longer = np.ones((*shape[:-1], shape[-1] + 4))
        return [None, object(), "abc", {"x": 1}, [[1], [1, 2]], longer, np.full(shape, math.nan)]
    if isinstance(good, list):
        return [None, object(), 3, [3.5], [None]]
    return [None, object(), 3, "text", type(good)]


def state(world):
    """All that a refused call could have spoilt."""
    parts = [world.level, *world.level.objects, world.camera, world.player, world.walker]
    parts += [world.player.camera, world.renderer, world.settings]
    values = [getattr(part, name) for part in parts for name in dir(part) if name[0] != "_"]
    return plain([*values, *world.bookmarks, len(world.recording), *Path().rglob("*")])


def plain(value):
    if isinstance(value, tuple | list):
        return [plain(each) for each in value]
    return value.tobytes() if isinstance(value, np.ndarray) else value


def fault(call, name):
    """What is wrong with the way that this call is refused, if anything."""
    try:
        call()
    except ValueError as error:
        return None if re.search(rf"\b{name}\b", str(error)) else f"not named in: {error}"
    except Exception as error:
        return repr(error)
    return "accepted"


def faults(entry, world):
    call, defaults = call_and_defaults(entry, world)
    good = {name: good_value(entry, name, default, world) for name, default in defaults.items()}
    needed = {
        name: value.good if isinstance(value, SimpleNamespace) else value
        for name, value in good.items()
        if defaults[name] is inspect.Parameter.empty
    }
    before = state(world)
    for name in good:
        for wrong in wrong_values(good[name]):
            case = f"{entry} {name}={wrong!r:.30}".replace("\n", "")
            if (wrong is None is defaults[name]) or any(re.match(p, case) for p in ALLOWED):
                continue
            if found := fault(partial(call, **{**needed, name: wrong}), name):
                yield f"{case}: {found}"
    if state(world) != before:
        yield f"{entry}: something changed"


NOT_YET = [
    "Lamp.scale",
    "Level.add",
    "LevelObject.scale",
    "Marker",
    "Material",
    "Mesh",
    "Mesh.join",
    "Renderer",
    "Texture",
    "Renderer.draw",
    "Renderer.draw_hud",
    "Renderer.occlusion",
    "explore",
    "load_level",
    "transform_matrix",
]


@pytest.mark.parametrize("entry", [each for each in entries() if each not in NOT_YET])
def test_a_wrong_argument_is_refused_by_name(entry, world):
    assert list(faults(entry, world)) == []


# Mistakes of the right kind, and those in keywords that no signature shows.
MISTAKES = [
    ("tint", "level.add(mesh, tint=(1, 1, 1, 0.5))"),
    ("tint", "level.add(mesh, tint='#ffffff80')"),
    ("tint", "crate.tint = pygame.Color(255, 0, 0, 128)"),
    ("pygame.Color", "Material((255, 0, 0))"),
    ("tints", "level.add_many(mesh, [np.eye(4)], tints=[(1, 1, 1, 0.5)])"),
    ("names", "level.add_many(mesh, [np.eye(4)], names=3)"),
    ("objects", "level.move_many(crate, [(0, 0, 0)])"),
    ("objects", "level.move_many([Level().add(mesh)], [(0, 0, 0)])"),
    ("material", "Mesh(np.eye(3), material=['red'])"),
    ("faces", "Mesh(np.eye(3), [(0, 1, 3)])"),
    ("faces", "Mesh(np.eye(3), [(0, 1, 1.5)])"),
    ("sides", "shapes.sphere(sides=2)"),
    ("sides", "shapes.cylinder(sides=4.5)"),
    ("steps", "shapes.stairs(steps=-1)"),
    ("size", "shapes.box((1, -1, 1))"),
    ("fov", "Camera.from_view_matrix(np.eye(4), fov='wide')"),
    ("speed", "Walker(level, (0, 0, 0), speed='fast')"),
    ("forward", "player.update(Command(forward='1'), 0.1)"),
    ("yaw", "player.update(Command(yaw=math.nan), 0.1)"),
    ("speed_steps", "player.update(Command(speed_steps=None), 0.1)"),
    ("right", "walker.step(Command(right=None), 0.1)"),
    ("pitch", "recording.add(Command(pitch=[1]), 0.1)"),
    ("fov", "Settings(fov='80')"),
    ("invert_y", "settings.invert_y = 'no'"),
    ("bindings", "settings.bindings = ['W']"),
    ("jump", "controls.bind('jump', pygame.K_SPACE)"),
    ("events", "controls.read(pygame.event.Event(pygame.QUIT), 0)"),
    ("player", "settings.apply(camera)"),
    ("path", "settings.save('a\\0b')"),
    ("path", "Bookmarks.load(b'views.json')"),
    ("views", "Tour([((0, 0, 0), (0, 90, 0))])"),
]


@pytest.mark.parametrize(("name", "source"), MISTAKES)
def test_a_likely_mistake_is_refused_by_name(name, source, world):
    names = {each: getattr(eyeline, each) for each in eyeline.__all__}
    names |= vars(world) | {"math": math, "np": np, "pygame": pygame}
    before = state(world)
    assert fault(lambda: exec(source, names), name) is None
    assert state(world) == before
