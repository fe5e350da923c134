"""Fixtures for opening level files. Any warning that a test does not expect fails it."""

import warnings

import numpy as np
import pytest

import eyeline
from support.authored import Authored
from support.gltf_files import Gltf


@pytest.fixture(autouse=True)
def _warnings_are_errors():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


@pytest.fixture
def gltf():
    return Gltf()


@pytest.fixture
def write(tmp_path):
    """Save text, bytes or a Gltf under a name, which may hold folders."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Gltf):
            return content.write(path)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(write):
    """Open a Gltf, or the text or bytes of an OBJ unless `name` says otherwise."""

    def load(content, name=None, **options):
        name = name or ("level.glb" if isinstance(content, Gltf) else "level.obj")
        return eyeline.load_level(write(name, content), **options)

    return load


@pytest.fixture
def load_warned(load):
    """The same, for a file that gives exactly one warning, which must match."""

    def load_warned(match, *arguments, **options):
        with pytest.warns(eyeline.LevelWarning, match=match) as caught:
            level = load(*arguments, **options)
        assert len(caught) == 1
        return level

    return load_warned


@pytest.fixture
def refused(load):
    """Check that a file is refused, by name, for a cause that matches."""

    def refused(match, content, name=None):
        with pytest.raises(eyeline.LevelError, match=match) as caught:
            load(content, name)
        assert (name or "level.") in str(caught.value)

    return refused


@pytest.fixture(scope="session")
def facing():
    """Each triangle's front direction, as long as its area."""

    def facing(level):
        a, b, c = level.triangles().transpose(1, 0, 2)
        return np.cross(b - a, c - a) / 2

    return facing


@pytest.fixture
def scene():
    return Authored()


@pytest.fixture
def auto(load):
    return lambda content, **options: load(content, auto=True, **{"scale": 1, "up": "y"} | options)
