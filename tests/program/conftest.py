import numpy as np
import pytest

from support import places
from support.gltf_files import Gltf


@pytest.fixture(autouse=True)
def _own_folders(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EYELINE_CONFIG_DIR", str(tmp_path / "config"))


@pytest.fixture
def castle(tmp_path):
    """A 60 m floor with a start at the origin, and a red wall 25 m ahead of it."""
    gltf = Gltf()
    lying = [-np.sqrt(0.5), 0, 0, np.sqrt(0.5)]
    gltf.show(gltf.quad(), name="floor", rotation=lying, scale=[30, 30, 1])
    red = gltf.material(colour=(1, 0, 0, 1))
    gltf.show(gltf.quad(material=red), name="door", translation=[0, 4, -25], scale=[8, 4, 1])
    gltf.node(name="spawn")
    return gltf.write(tmp_path / "castle.glb")


@pytest.fixture
def house(tmp_path):
    """In centimetres, with Z up."""
    x, y, z = places.house(np.random.default_rng(0)).reshape(-1, 3).T * 100
    lines = [f"v {a} {b} {c}" for a, b, c in zip(x, -z, y, strict=True)]
    lines += [f"f {n + 1} {n + 2} {n + 3}" for n in range(0, len(x), 3)]
    lines += ["o spawn", "v -200 200 0"]  # which spares each test the search for a start
    (tmp_path / "house.obj").write_text("\n".join(lines))
    return tmp_path / "house.obj"
