"""The settings, and their file as people edit it."""

import math
import shutil
import tomllib
from pathlib import Path

import pytest

from eyeline import Controls, SavedFileError, Settings
from eyeline.saved.bindings import BUILT_IN

RELEASED = Path(__file__).parents[1] / "released/files/0.1.0"
KEPT = (Path(__file__).parent / "kept/settings-v1.toml").read_text(encoding="utf-8")


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "settings.toml"
    path.write_text(KEPT, encoding="utf-8")
    return path


def test_version_1_is_read(path):
    settings = Settings.load(path)
    assert settings.sensitivity == pytest.approx(0.04)  # 11.25 inches of 800 counts make a turn
    assert settings == Settings(
        sensitivity=settings.sensitivity,
        invert_y=True,
        drag_to_look=True,
        turn_speed=200,
        dead_zone=0.25,
        toggle_crouch=True,
        fov=85.5,
        head_bob=False,
        reduced_motion=True,
        bindings={
            "jump": ("Space", "Wheel Down", "Pad A"),
            "zoom": ("Mouse 4",),
            "roll_left": (),
            "grapple": ("G", "Right Trigger"),
        },
    )


def test_with_no_file_the_defaults_apply_and_nothing_is_made(config):
    assert Settings.load() == Settings() != Settings(fov=71)
    assert not config.exists()


def test_a_first_save_shows_every_binding_ready_to_edit(config):
    controls = Controls(Settings(fov=90, bindings={"jump": "J", "open map": "M"}))
    controls.bind("fire!", "Mouse Left", "\\")
    path = controls.settings.save()
    assert path == config / "settings.toml"
    assert Settings.load() == controls.settings

    path.unlink()
    controls.settings.bindings.clear()
    lines = controls.settings.save().read_text().splitlines()
    path.write_text("\n".join(line.removeprefix("# ") if "= [" in line else line for line in lines))
    assert Settings.load().bindings == {**BUILT_IN, "fire!": ("Mouse Left", "\\")}


def test_saving_changes_only_the_lines_that_changed(path):
    settings = Settings.load(path)
    settings.sensitivity *= 2
    settings.dead_zone = 0.1 + 0.2
    del settings.bindings["zoom"]
    settings.save()
    expected = KEPT.replace("28.575", "14.2875").replace("0.25", "0.3")
    assert path.read_text(encoding="utf-8") == expected.replace('zoom = "Mouse 4"\n', "")


def test_an_edit_made_while_the_game_runs_survives_its_save(path):
    settings = Settings.load(path)
    path.write_text(KEPT.replace("85.5", "100") + 'dash = "X"', encoding="utf-8")
    settings.invert_y = False
    settings.save()
    saved = Settings.load(path)
    assert (saved.fov, saved.invert_y, saved.bindings["dash"]) == (100, False, ("X",))


def test_resetting_to_the_defaults_keeps_other_games_actions(path):
    Settings().save(path)
    assert Settings.load(path).bindings == {"grapple": ("G", "Right Trigger")}
    assert Settings.load(path).fov == 70


@pytest.mark.parametrize(
    "text",
    [
        "",
        "fov = 80 # wide",
        "[bindings]\nzoom = 'Z'",
        "[game_bindings]\nfire = 'F'",
        "bindings = { zoom = 'Z' }",
        "bindings.zoom = 'Z'\ndpi = 400",
    ],
)
def test_a_file_written_by_hand_gains_what_is_saved(path, text):
    path.write_text(text)
    settings = Settings.load(path)
    settings.invert_y, settings.sensitivity = True, 0.25
    settings.bindings.update(jump="J", dash="X")
    settings.save()
    assert Settings.load(path) == settings
    assert tomllib.loads(path.read_text())["version"] == 1


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "utf-8"), ("", "cp1252"), *[("\ufeff", f"utf-{n}") for n in ("8", "16-le", "16-be")]],
)
def test_notepads_encodings_are_read_and_kept(path, mark, encoding):
    def as_notepad_saves(text):
        return (mark + text.replace("\n", "\r\n")).encode(encoding)

    clean = Settings.load(path)
    path.write_bytes(as_notepad_saves(KEPT))
    settings = Settings.load(path)
    assert settings == clean
    settings.fov = 60
    settings.save()
    assert path.read_bytes() == as_notepad_saves(KEPT.replace("85.5", "60"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sensitivty = 1", "no setting 'sensitivty'. Did you mean 'sensitivity'"),
        ("FOV = 80", "Did you mean 'fov'"),
        ("fov = 500", "fov must be from 20 to 150, not 500"),
        ("fov = nan", "fov must be a finite number"),
        ("fov = '80'", "fov must be a finite number"),
        ("fov = true", "fov must be a number"),
        ("fov = 72,5", "line 1.*fov = 72,5"),
        ("invert_y = 'no'", "invert_y must be true or false"),
        ("\ninvert_y = True\n", "line 2.*invert_y = True"),
        ("cm_per_turn = 30", "needs the mouse's dpi"),
        ("cm_per_turn = 0\ndpi = 800", "cm_per_turn must be above zero"),
        ("cm_per_turn = 1e-300\ndpi = 1e-300", "with cm_per_turn = 1e-300"),
        ("cm_per_turn = 30\ndpi = 800\nsensitivity = 1", "not both"),
        ("jump = 'J'", r"move it under \[bindings\]"),
        ("bindings = 3", "must be a heading"),
        ("[binding]", "Did you mean 'bindings'"),
        ("[bindings]\njmup = 'J'", "no action 'jmup'. Did you mean 'jump'"),
        ("[bindings]\njump = 'Spcae'", "jump: .*'Spcae'. Did you mean \"Space\""),
        ("[bindings]\njump = Space", "line 2.*jump = Space"),
        ("[bindings]\njump = 1", "jump takes names in quotes"),
        ("[game_bindings]\nfov = 80", "fov is a setting: move it above"),
        ("[game_bindings]\njump = 'J'", "jump is built in"),
        ("fvo = 1\ndead_zone = 2", "(?s)Did you mean 'fov'.*dead_zone must be"),
    ],
)
def test_a_mistake_is_named(path, text, message):
    path.write_text(text)
    with pytest.raises(SavedFileError, match=message) as raised:
        Settings.load(path)
    assert str(path) in str(raised.value)


@pytest.mark.parametrize(
    ("name", "value"),
    [("fov", 0), ("sensitivity", math.inf), ("dead_zone", 1), ("head_bob", "no"), ("bindings", 3)],
)
def test_a_bad_value_changes_nothing(name, value):
    settings = Settings()
    with pytest.raises(ValueError, match=name):
        setattr(settings, name, value)
    assert settings == Settings()


def test_a_mistyped_attribute_is_not_silently_kept():
    with pytest.raises(AttributeError, match="Did you mean 'invert_y'"):
        Settings().inverty = True


def test_later_settings_are_written_only_once_changed(tmp_path):
    released = tomllib.loads((RELEASED / "settings.toml").read_text(encoding="utf-8"))
    settings = Settings()
    path = settings.save(tmp_path / "settings.toml")
    first = path.read_text(encoding="utf-8")
    assert tomllib.loads(first).keys() == released.keys()

    settings.resolution, settings.detail = 0.5, False
    expected = first.replace("# resolution = 0", "resolution = 0.5")
    assert settings.save().read_text() == expected.replace("# detail = true", "detail = false")
    assert Settings.load(path) == settings


def test_a_released_file_takes_a_later_setting(tmp_path):
    path = Path(shutil.copy(RELEASED / "settings.toml", tmp_path))
    settings = Settings.load(path)
    assert (settings.resolution, settings.exposure, settings.detail) == (0, 0, True)
    settings.exposure = 2
    assert Settings.load(settings.save()) == settings


@pytest.mark.parametrize("value", [0.1, -1, 30, True, "auto"])
def test_a_setting_that_may_be_automatic_takes_zero_or_its_range(value):
    assert Settings(resolution=0).resolution == 0
    with pytest.raises(ValueError, match="resolution must be"):
        Settings(resolution=value)
