import pytest

from eyeline import Level, Player


@pytest.fixture(autouse=True)
def config(tmp_path, monkeypatch):
    """A configuration folder that does not exist yet, in place of the user's own."""
    monkeypatch.setenv("EYELINE_CONFIG_DIR", str(tmp_path / "Zoë's config"))
    return tmp_path / "Zoë's config"


@pytest.fixture
def level():
    """A floor with a ramp and a wall to run into."""
    floor = [(-99, 0, -99), (0, 0, 199), (99, 0, -99)]
    ramp = [(-6, 0, -2), (6, 0, -2), (0, 3, -9)]
    wall = [(4, 0, -20), (4, 0, 20), (4, 9, 0)]
    return Level.from_triangles([floor, ramp, wall])


@pytest.fixture
def player(level):
    return Player(level, (0, 0, 0))
