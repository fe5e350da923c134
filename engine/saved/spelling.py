"""Guessing what a mistyped name was meant to be."""

from collections.abc import Iterable
from difflib import get_close_matches


def nearest(word: str, valid: Iterable[str], likeness: float = 0.5) -> str | None:
    """The valid word most like a mistyped one, if any has this `likeness`, from 0 to 1."""
    return next(iter(get_close_matches(word.casefold(), list(valid), 1, likeness)), None)


def did_you_mean(word: str, valid: Iterable[str]) -> str:
    """A sentence that offers the nearest valid word, or else all of them."""
    choices = list(valid)
    near = nearest(word, choices)
    return f"Did you mean {near!r}?" if near else f"The choices are: {', '.join(choices)}."
