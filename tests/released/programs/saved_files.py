"""Files that release 0.1.0 saved open whole, and can be saved again with nothing lost."""

import os
import shutil
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose

import eyeline
from eyeline import Command

folder = Path(os.environ["EYELINE_CONFIG_DIR"])
shutil.copytree(Path(__file__).parents[1] / "files" / "0.1.0", folder)

chosen = {
    **{"sensitivity": 0.04, "invert_y": True, "drag_to_look": True, "turn_speed": 200},
    **{"dead_zone": 0.25, "toggle_crouch": True, "fov": 85.5, "head_bob": False},
    "reduced_motion": True,
}
for _ in range(2):
    settings = eyeline.Settings.load()
    assert {name: getattr(settings, name) for name in chosen} == chosen
    assert dict(settings.bindings) == {
        "jump": ("Space", "Wheel Down"),
        "roll_left": (),
        "grapple": ("G",),
    }
    settings.fov = chosen["fov"] = 100
    assert settings.save() == folder / "settings.toml"
assert "# The vertical field" in settings.save().read_text()

level = eyeline.Level()
level.add(eyeline.shapes.box((60, 1, 60)), (0, -0.5, 0))
player = eyeline.Player(level, (0, 0, 0))
settings.apply(player)
assert (player.fov, player.head_bob, player.reduced_motion) == (100, False, True)

for _ in range(2):
    bookmarks = eyeline.Bookmarks.for_level("arena")
    assert [(name, view.mode) for name, view in bookmarks.items()] == [
        ("gate", "walk"),
        ("café", "6dof"),
        ("map", None),
    ]
    bookmarks.restore("café", player)
    assert player.mode == "6dof"
    assert_allclose(player.viewpoint[0], (1.5, 20, -3))
    assert_allclose(player.viewpoint[1], eyeline.rotation_z(30), atol=1e-9)
    bookmarks.save()
tour = eyeline.Tour(bookmarks, speed=4)
assert_allclose(tour.view_at(tour.duration)[0], (0, 100, 0), atol=1e-6)

run = [
    (Command(forward=1, right=0.5, yaw=1.5, jump=n == 10, sprint=n > 40), 1 / 60) for n in range(60)
]
for _ in range(2):
    recording = eyeline.Recording.load(folder / "run.json")
    assert (len(recording), round(recording.duration, 9)) == (60, 1)
    frames = list(recording.replay(player))
    assert frames == run
    assert_allclose(player.position, (2, 0, 4), atol=0.005)
    for command, dt in frames:
        player.update(command, dt)
    assert abs(player.camera.heading - 90) < 1e-6
    recording.save(folder / "run.json")

recording, ghost = eyeline.Recording(player), eyeline.Player(level, (9, 0, 9))
for command, dt in run:
    recording.add(command, dt)
    player.update(command, dt)
for command, dt in eyeline.Recording.load(recording.save("new.json")).replay(ghost):
    ghost.update(command, dt)
assert np.array_equal(ghost.viewpoint[0], player.viewpoint[0])
print("done")
