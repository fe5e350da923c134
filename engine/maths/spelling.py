"""Guessing what a mistyped name was meant to be."""

from collections.abc import Iterable
from difflib import get_close_matches


def nearest(word: str, valid: Iterable[str], likeness: float = 0.5) -> str | None:
    """The valid word most like a mistyped one, if any has this `likeness`, from 0 to 1."""
    return next(iter(get_close_matches(word.casefold(), list(valid), 1, likeness)), None)


def did_you_mean(
    word: str, valid: Iterable[str], likeness: float = 0.5, otherwise: str | None = None
) -> str:
    """A sentence that offers the nearest valid word. With none, `otherwise`, or all of them."""
    choices = list(valid)
    if near := nearest(word, choices, likeness):
        return f"Did you mean {near!r}?"
    return f"The choices are: {', '.join(choices)}." if otherwise is None else otherwise
