"""Every example in demos/ and every Python block in the docs really runs."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import eyeline
from support import likeness
from support.puppet import environment

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = sorted(ROOT.glob("demos/[a-z]*.py"))
KEPT = Path(__file__).parent / "kept"
RENEW = "pytest tests/program/test_examples.py -k kept --renew-pictures"
SHOWN_IN_PLAY = "arena", "blocks", "night_maze"  # the manual's pictures are not of their starts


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
def test_an_example_draws_its_kept_picture(display, example, request):
    run_briefly(display, example)
    drawn, kept = Image.open("last.png").convert("RGB"), KEPT / f"{example.stem}.png"
    if request.config.getoption("--renew-pictures"):
        likeness.shrunk(drawn).save(kept, optimize=True)
        if example.stem not in SHOWN_IN_PLAY:
            for_docs = drawn.resize((800, 450), Image.Resampling.LANCZOS)
            for_docs.save(ROOT / f"docs/images/{example.stem}.jpg", quality=85)
    advice = f"Look at {Path('last.png').resolve()}. If it is right, run: {RENEW}"
    assert kept.exists(), advice
    assert likeness.differences(drawn, Image.open(kept)) == [], advice


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_a_wrong_picture_would_be_noticed(example):
    kept = Image.open(KEPT / f"{example.stem}.png")
    pixels = np.asarray(kept)
    rubbed_out = pixels.copy()
    rubbed_out[30:60, 60:100] = np.median(pixels[:5], axis=(0, 1))
    wrong = {
        "mirrored": pixels[:, ::-1],
        "turned a little": np.roll(pixels, 4, axis=1),
        "darker": (pixels * 0.75).astype(np.uint8),
        "with red and blue swapped": pixels[..., ::-1],
        "with its middle rubbed out": rubbed_out,
    }
    assert [
        how for how in wrong if not likeness.differences(Image.fromarray(wrong[how]), kept)
    ] == []


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_is_in_the_docs(example):
    assert any(f"demos/{example.name}" in page.read_text(encoding="utf-8") for page in PAGES)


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
