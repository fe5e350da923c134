"""A screenshot's file is whole from the moment that it has its name."""

import pytest
from PIL import Image

from eyeline.display.readback import save_picture


def test_the_file_does_not_exist_while_it_is_being_encoded(tmp_path, monkeypatch):
    Image.init()
    path, encode, existed = tmp_path / "shot.png", Image.SAVE["PNG"], []
    monkeypatch.setitem(Image.SAVE, "PNG", lambda *a: (existed.append(path.exists()), encode(*a)))
    save_picture(bytes([1, 2, 3, 4, 5, 6]), (1, 2), path)
    assert existed == [False]
    assert list(tmp_path.iterdir()) == [path]
    with Image.open(path) as picture:
        assert picture.getpixel((0, 0)) == (4, 5, 6)


def test_a_missing_folder_is_not_made(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"shot\.png"):
        save_picture(bytes(3), (1, 1), tmp_path / "missing/shot.png")
