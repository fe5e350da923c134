"""One short move across: along walls, up steps, and down onto the floor again."""

from math import hypot
from typing import NamedTuple

from eyeline.collision.capsule import SKIN
from eyeline.maths.arrays import Vec3
from eyeline.movement.footing import Footing, Ground
from eyeline.movement.sliding import Slide, levelled, slide_across, slide_freely
from eyeline.movement.vectors import UP


class Stride(NamedTuple):
    """Where a move across ended, on what, and the level normals of the walls that it met."""

    feet: Vec3
    ground: Ground | None
    walls: list[Vec3]


def walk(footing: Footing, feet: Vec3, ground: Ground, dx: float, dz: float) -> Stride:
    """Move from standing on `ground`, keeping to the floor if there is any within a step."""
    walls: list[Vec3] = []
    if dx or dz:
        slide = slide_across(footing.capsule, feet, dx, dz, ground.normal, footing.flat_enough)
        # A ramp may have raised the feet on the way to the step.
        highest = ground.height + footing.step_height + max(0.0, slide.feet[1] - feet[1])
        if step := _step_up(footing, feet, dx, dz, slide, highest, ground.height):
            return step
        feet, walls = slide.feet, slide.walls
    reach = footing.step_height + hypot(dx, dz) * footing.steepest + 4 * SKIN
    below, found, _ = footing.descend(feet, reach, ground.height)
    # The crease between slopes is touched on its sides, at heights that say little.
    if found is None or (found.height < ground.height - reach and not found.wedged):
        return Stride(feet, None, walls)
    return Stride(below, found, walls)


def drift(footing: Footing, feet: Vec3, dx: float, dz: float) -> Stride:
    """Move in the air. An edge that catches the round of the foot is stepped onto."""
    slide = slide_across(footing.capsule, feet, dx, dz, UP, footing.flat_enough)
    highest = feet[1] + min(footing.step_height, footing.capsule.radius)
    step = _step_up(footing, feet, dx, dz, slide, highest, None)
    return step or Stride(slide.feet, None, slide.walls)


def is_over_a_drop(footing: Footing, feet: Vec3, ground: Ground) -> bool:
    """Whether there is nothing within a step below, just beyond the edge being stood on."""
    (x, _, z), (px, _, pz) = levelled(ground.contact.normal), ground.contact.point
    clear = footing.capsule.radius + 3 * SKIN
    beyond = px + x * clear, ground.height + SKIN, pz + z * clear
    return footing.capsule.sweep(beyond, (0.0, -footing.step_height - 3 * SKIN, 0.0))[1] is None


def _step_up(
    footing: Footing,
    feet: Vec3,
    dx: float,
    dz: float,
    blocked: Slide,
    highest: float,
    floor: float | None,
) -> Stride | None:
    """Rise, cross and come down, if that gets further than the `blocked` move did."""
    highest += SKIN
    if blocked.lowest > highest:
        return None
    capsule, best = footing.capsule, None
    furthest = _progress(feet, blocked.feet, dx, dz) + 1e-4
    # The least rise comes first, since the full one may not fit under a lintel.
    for height in (blocked.lowest, highest):
        lifted, _ = slide_freely(capsule, feet, (0.0, max(0.0, height + SKIN - feet[1]), 0.0))
        slide = slide_across(capsule, lifted, dx, dz, UP, footing.flat_enough)
        if _progress(feet, slide.feet, dx, dz) > furthest:
            drop = slide.feet[1] - feet[1] + (4 * SKIN if floor is None else footing.step_height)
            end, ground, slopes = footing.descend(slide.feet, drop, floor)
            progress = _progress(feet, end, dx, dz)
            if ground and ground.contact.point[1] <= highest and progress > furthest:
                best = Stride(end, ground, slide.walls + [levelled(each) for each in slopes])
                furthest = progress + 1e-4
        if slide.lowest > highest and (best or not slide.walls):
            break
    return best


def _progress(start: Vec3, end: Vec3, dx: float, dz: float) -> float:
    """The part of the move (dx, dz) that was made."""
    return ((end[0] - start[0]) * dx + (end[2] - start[2]) * dz) / (dx * dx + dz * dz)
