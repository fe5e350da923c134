"""Every example in demos/ and every Python block in the docs really runs."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import eyeline
from support.puppet import environment

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = sorted(ROOT.glob("demos/[a-z]*.py"))


def snippets():
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for number, source in enumerate(re.findall(r"^```python\n(.*?)^```", text, re.S | re.M)):
            yield pytest.param(source, id=f"{page.name}-{number + 1}")


def run_briefly(display, program):
    command = [sys.executable, ROOT / "tests/support/few_frames.py", "last.png", program]
    env = environment(display)
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_draws_a_picture_and_is_in_the_docs(display, example):
    run_briefly(display, example)
    assert len(np.unique(np.asarray(Image.open("last.png")).reshape(-1, 3), axis=0)) > 50
    assert f"demos/{example.name}" in (ROOT / "docs/embedding.md").read_text(encoding="utf-8")


@pytest.mark.usefixtures("castle")
@pytest.mark.parametrize("source", list(snippets()))
def test_a_snippet_runs(display, source):
    Path("snippet.py").write_text(source, encoding="utf-8")
    run_briefly(display, "snippet.py")


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_game_scores_hits_only_and_restarts():
    from eyeline.demos.target_range import Game

    game = Game()
    game.player.camera.look_at((4, 0, 10))
    game.fire()
    assert game.score == 0
    for _ in range(3):
        game.update(eyeline.Command(), 0.5)
        highest = max(game.targets, key=lambda target: target.body.position[1])
        game.player.camera.look_at(highest.body.position)
        game.fire()
    assert (game.score, len(game.targets)) == (3, 8)
    game.update(eyeline.Command(), 60)
    game.fire()
    assert (game.score, game.best, game.seconds) == (0, 3, 60)
