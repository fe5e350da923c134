"""Motions of the view. They read what the body did, and never change it.

To add one, write an `Effect` in a file of its own, and list it in `all_effects`.
"""

from eyeline.movement.view.effects.bob import Bob
from eyeline.movement.view.effects.easing import Easing
from eyeline.movement.view.effects.effect import Effect
from eyeline.movement.view.effects.hands import HandSway
from eyeline.movement.view.effects.headroom import Headroom
from eyeline.movement.view.effects.kick import SprintKick
from eyeline.movement.view.effects.shake import Shake
from eyeline.movement.view.effects.third_person import ThirdPerson
from eyeline.movement.view.effects.zoom import Zoom


def all_effects() -> list[Effect]:
    """A new set, in the order in which they alter a shot."""
    return [Easing(), Bob(), Headroom(), ThirdPerson(), Zoom(), SprintKick(), Shake(), HandSway()]
