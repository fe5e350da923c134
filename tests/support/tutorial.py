"""The tutorial's program after each step, put together as its reader would, and a way to play it.

To make the page's pictures and its finished program again, run this file from the top folder.
"""

import re
from pathlib import Path
from unittest.mock import patch

from PIL import Image

import eyeline

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "tutorial.md").read_text(encoding="utf-8")
SECONDS_BEFORE_PICTURE = {4: 2, 5: 6, 6: 6, 7: 6}


def add_above(program, comment, lines):
    before, marker, after = re.split(rf"^( *{comment}\n)", program, flags=re.M)
    gap = "\n" if comment == "# BUILD" else ""
    return before + lines + gap + marker + after


def programs():
    first, *later = re.split(r"^## \d\. ", PAGE, flags=re.M)[1:]
    program = re.search(r"```python\n(.*?)```", first, re.S)[1]
    yield program
    for step in later:
        additions = re.findall(r"above `(# [A-Z]+)`:\n\n```py\n(.*?)```", step, re.S)
        assert len(additions) == step.count("```py") > 0
        for comment, lines in additions:
            program = add_above(program, comment, lines)
        yield program


def play(program, script, size=(160, 90)):
    """Run it in a real window, on the (dt, events) that `script(its variables)` yields."""
    game = {}
    frames = script(game)

    class ScriptedWindow(eyeline.Window):
        def __init__(self, title):
            super().__init__(title, size, vsync=False)

        def frames(self):
            for _, frame in zip(super().frames(), frames, strict=False):
                yield frame

    with patch.object(eyeline, "Window", ScriptedWindow):
        exec(program, game)
    assert next(frames, None) is None, "the program ended before the script"


def photograph(folder, size):
    for number, program in enumerate(programs(), 1):

        def wait_and_shoot(game, number=number):
            yield from [(2, [])] * (SECONDS_BEFORE_PICTURE.get(number, 2) // 2)
            # The picture is taken before the frame is shown, while it can still be read.
            draw = game["window"].screenshot
            with patch("pygame.display.flip", lambda: draw(Path(folder, f"{number}.png"))):
                yield 0, []

        play(program, wait_and_shoot, size)


if __name__ == "__main__":
    import tempfile

    (DOCS / "gem_hunt.py").write_text(list(programs())[-1], encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        photograph(folder, (1280, 720))
        for path in Path(folder).iterdir():
            small = Image.open(path).convert("RGB").resize((640, 360), Image.Resampling.LANCZOS)
            small.save(DOCS / f"images/tutorial-{path.stem}.jpg", quality=85)
