"""What holds for every kind of saved file."""

import errno
import json
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from eyeline import Bookmarks, Recording, SavedFileError, Settings
from support.puppet import run_python

KEPT = Path(__file__).parent / "kept"
FILES = {
    Settings: KEPT / "settings-v1.toml",
    Bookmarks: KEPT / "bookmarks-v1.json",
    Recording: KEPT / "recording-v1.json",
}
every_kind = pytest.mark.parametrize("kind", FILES)
DAMAGE = {
    "newer": (lambda data: re.sub(rb'(version"?(:| =)) 1', rb"\1 2", data), "newer Eyeline"),
    "cut short": (lambda data: data[:-9], "line|end of document"),
    "zeroed": (lambda data: bytes(len(data)), "line 1"),
    "a picture": (lambda data: b"\x89PNG\r\n\x1a\n\x81\x00", "line 1"),
    "bad UTF-16": (lambda data: b"\xff\xfea", "damaged"),
    "endless brackets": (lambda data: (b"" if b"{" in data else b"a=") + b"[" * 10**5, "recursion"),
}


@every_kind
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_or_newer_file_is_reported_and_never_overwritten(tmp_path, kind, damage):
    spoil, message = DAMAGE[damage]
    path, data = tmp_path / "saved", spoil(FILES[kind].read_bytes())
    path.write_bytes(data)
    for attempt in kind.load, kind.load(FILES[kind]).save:
        with pytest.raises(SavedFileError, match=f"{re.escape(str(path))}: .*({message})"):
            attempt(path)
    assert path.read_bytes() == data


@every_kind
def test_a_file_of_another_kind_is_not_overwritten(tmp_path, kind):
    for other in FILES.keys() - {kind}:
        path = other.load(FILES[other]).save(tmp_path / other.__name__)
        with pytest.raises(SavedFileError, match="left as it is"):
            kind.load(FILES[kind]).save(path)


@every_kind
@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failed_save_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch, kind, step):
    def full_disk(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    path, data = tmp_path / "saved", FILES[kind].read_bytes() + b"\n\n"
    path.write_bytes(data)
    monkeypatch.setattr(os, step, full_disk)
    with pytest.raises(SavedFileError, match="No space left"):
        (Settings() if kind is Settings else kind.load(path)).save(path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], data)


@every_kind
@pytest.mark.parametrize("step", ["replace", "read_bytes"])
@pytest.mark.parametrize("busy_seconds", [0.3, 60])
def test_a_save_waits_briefly_for_a_file_that_windows_has_open(
    tmp_path, monkeypatch, kind, step, busy_seconds
):
    """Only Windows refuses a file for being open, so that and the clock are mocked."""
    path, data = tmp_path / "saved", FILES[kind].read_bytes() + b"\n\n"
    path.write_bytes(data)
    content = Settings() if kind is Settings else kind.load(path)
    waits, real = [], getattr(Path, step)

    def busy(*arguments):
        if sum(waits) < busy_seconds:
            raise PermissionError(errno.EACCES, "It is being used by another process")
        return real(*arguments)

    with monkeypatch.context() as patch, suppress(SavedFileError):
        patch.setattr("time.sleep", waits.append)
        patch.setattr(Path, step, busy)
        content.save(path)
        assert busy_seconds < 1, "a save that failed must say so"
    assert 0.3 <= sum(waits) < 1.5
    assert (list(tmp_path.iterdir()), path.read_bytes() != data) == ([path], busy_seconds < 1)


@every_kind
def test_a_path_that_cannot_be_a_file_is_reported(tmp_path, kind):
    (tmp_path / "file").touch()
    for path in tmp_path, tmp_path / "file/inside":
        with pytest.raises(SavedFileError, match=re.escape(str(path))):
            kind.load(FILES[kind]).save(path)


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and Unix permissions")
def test_a_link_and_its_files_permissions_are_kept(tmp_path):
    real, link = Settings().save(tmp_path / "dotfiles/eyeline.toml"), tmp_path / "link.toml"
    real.chmod(0o600)
    link.symlink_to(real)
    Settings(fov=99).save(link)
    assert link.is_symlink()
    assert (Settings.load(real).fov, real.stat().st_mode & 0o777) == (99, 0o600)


def places(value):
    """Every (container, key) in a JSON document."""
    keys = value if isinstance(value, dict) else range(len(value)) if type(value) is list else ()
    for key in keys:
        yield value, key
        yield from places(value[key])


@pytest.mark.parametrize("kind", [Bookmarks, Recording])
def test_any_wrong_value_gives_a_usable_file_or_the_one_error(tmp_path, player, kind):
    document, path = json.loads(FILES[kind].read_bytes()), tmp_path / "saved"
    refusals = 0
    for container, key in list(places(document)):
        right = container[key]
        for container[key] in None, "1", [], {}, -1, 10**400, float("nan"):
            path.write_text(json.dumps(document))
            try:
                loaded = kind.load(path)
            except SavedFileError:
                refusals += 1
                continue
            if kind is Recording:
                for frame in loaded.replay(player):
                    player.update(*frame)
            else:
                for name in loaded:
                    loaded.restore(name, player)
        container[key] = right
    assert refusals > 300


@every_kind
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 600), st.integers(0, 20), st.binary(max_size=3))
def test_whatever_loads_after_random_damage_can_be_saved(tmp_path, kind, start, length, patch):
    path, data = tmp_path / "saved", FILES[kind].read_bytes()
    path.write_bytes(data[:start] + patch + data[start + length :])
    loaded = None
    with suppress(SavedFileError):
        loaded = kind.load(path)
    assert loaded is None or loaded.save(path) == path


def test_settings_reach_the_player(player):
    Settings(fov=95, reduced_motion=True, head_bob=False).apply(player)
    assert (player.camera.fov, player.reduced_motion, player.head_bob) == (95, True, False)


def test_saved_files_need_neither_pygame_nor_moderngl():
    program = """
        import sys
        sys.modules.update(pygame=None, moderngl=None, tomlkit=None)
        from eyeline import Bookmarks, Recording, Settings, Tour
        print(Settings.load().fov)
    """
    assert run_python(program).stdout == "70.0\n"
