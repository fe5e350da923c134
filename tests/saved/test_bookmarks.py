"""Bookmarks, from players and cameras."""

from pathlib import Path

import numpy as np
import pytest

from eyeline import Bookmarks, Camera, Command, Tour

KEPT = Path(__file__).parent / "kept/bookmarks-v1.json"


def test_version_1_is_read(player):
    bookmarks = Bookmarks.load(KEPT)
    modes = [(name, view.mode) for name, view in bookmarks.items()]
    assert modes == [("gate", "walk"), ("café", "fly"), ("rings", "6dof"), ("map", None)]
    bookmarks.restore("café", player)
    assert (player.mode, player.camera.position.tolist()) == ("fly", [1.5, 20, -3])
    assert player.camera.forward == pytest.approx([-1, 0, 0])
    assert Tour(bookmarks).view_at(1e6)[0].tolist() == [0, 100, 0]


def test_a_cameras_view_comes_back_bit_for_bit(tmp_path, player):
    camera, other, bookmarks = Camera((1e6 / 3, 7, -0.1)), Camera(), Bookmarks()
    camera.yaw(31)
    camera.roll(-77)
    name = ' a "b" \\ 塔\n1e3 '
    bookmarks.add(name, camera)
    loaded = Bookmarks.load(bookmarks.save(tmp_path / "views.json"))
    assert loaded == bookmarks
    loaded.restore(name, other)
    assert np.array_equal(other.view_matrix, camera.view_matrix)

    loaded.restore(name, player)
    player.update(Command(), 1)
    assert np.array_equal(player.camera.view_matrix, camera.view_matrix)


def test_a_walker_returns_to_stand_where_it_was(player):
    player.update(Command(yaw=50, pitch=20), 0.1)
    before, bookmarks = player.camera.view_matrix, Bookmarks()
    player.shake()
    bookmarks.add("home", player)
    player.update(Command(forward=1, yaw=9, next_mode=True), 1)
    bookmarks.restore("home", player)
    player.update(Command(), 1)
    assert player.mode == "walk"
    assert player.camera.view_matrix == pytest.approx(before, abs=1e-3)


def test_order_is_kept_through_updating_and_removing():
    bookmarks = Bookmarks()
    for x, name in enumerate(["b", "a", "c", "b"]):
        bookmarks.add(name, Camera((x, 0, 0)))
    bookmarks.remove("a")
    assert [(name, view.position[0]) for name, view in bookmarks.items()] == [("b", 3), ("c", 2)]


def test_each_level_has_its_own_file(tmp_path, config, monkeypatch):
    for folder in "one", "two":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "scene.gltf").touch()
    bookmarks = Bookmarks.for_level(tmp_path / "one/scene.gltf")
    bookmarks.add("here", Camera())
    assert bookmarks.save().parent == config / "bookmarks"
    monkeypatch.chdir(tmp_path / "one")
    assert list(Bookmarks.for_level("scene.gltf")) == ["here"]
    assert not Bookmarks.for_level("../two/scene.gltf")
    assert Bookmarks.for_level("../My: world?" * 40).save().parent == config / "bookmarks"


def test_mistakes_are_named():
    with pytest.raises(KeyError, match="Did you mean 'gate'"):
        Bookmarks.load(KEPT).restore("gait", Camera())
    with pytest.raises(ValueError, match="name must be"):
        Bookmarks().add(Camera(), "swapped")
    with pytest.raises(ValueError, match="subject must be"):
        Bookmarks().add("here", (0, 0, 0))
    with pytest.raises(ValueError, match="path is needed"):
        Bookmarks().save()
