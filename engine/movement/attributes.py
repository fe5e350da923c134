"""Saying what to do instead, when a player or a walker refuses a new attribute."""

from typing import TYPE_CHECKING

from eyeline.maths.spelling import did_you_mean


class FixedAttributes:
    """Slots make a slip such as `walker.sped = 3` an error. This gives the error a next step."""

    __slots__ = ()

    def _advice_on(self, name: str) -> str:
        kind = type(self).__name__
        elsewhere = (
            f"Keep a game's own values on the object given as body=, as in body.{name},"
            f" or in a subclass: class My{kind}({kind})"
        )
        return did_you_mean(name, (each for each in dir(self) if each[0] != "_"), 0.8, elsewhere)

    if not TYPE_CHECKING:  # or a type checker would allow any attribute

        def __setattr__(self, name: str, value: object) -> None:
            try:
                super().__setattr__(name, value)
            except AttributeError:
                if hasattr(type(self), name) or hasattr(self, "__dict__"):
                    raise  # it is read-only, or the fault is in a subclass
                found = f"{type(self).__name__!r} object has no attribute {name!r}"
                raise AttributeError(f"{found}. {self._advice_on(name)}") from None
