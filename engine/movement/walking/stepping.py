"""One short move across: along walls, up steps, and down onto the floor again."""

from math import hypot
from typing import NamedTuple

from eyeline.collision.capsule import SKIN
from eyeline.collision.sweep import Contact
from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import UP, minus
from eyeline.movement.walking.footing import Footing, Ground
from eyeline.movement.walking.sliding import Move, Slide, levelled, slide_across, slide_freely

# Another route must make this much more of the move to be worth taking.
_GAIN = 1e-4


class Stride(NamedTuple):
    """Where a move across ended, on what, and the level normals of the walls that it met."""

    feet: Vec3
    ground: Ground | None
    walls: list[Vec3]


def walk(footing: Footing, feet: Vec3, ground: Ground, move: Move) -> Stride:
    """Move from standing on `ground`, keeping to the floor if there is any within a step."""
    across, length = feet, hypot(move.x, move.z)
    walls: list[Vec3] = []
    if length:
        slide = slide_across(footing.capsule, feet, move, ground.normal, footing.flat_enough)
        # A ramp may have raised the feet on the way to the step.
        highest = ground.height + footing.step_height + max(0.0, slide.feet[1] - feet[1])
        if step := _step_up(footing, feet, move, slide, highest, ground.height):
            return step
        if slide.overhead:
            slide = _duck_down(footing, feet, move, slide)
        across, walls = slide.feet, slide.walls
    reach = footing.step_height + length * footing.steepest + 4 * SKIN
    below, found, slopes = footing.descend(across, reach, ground.height)
    if slopes and length and _progress(feet, below, move) < 0:
        # It would only slip back, and then try again for ever.
        return Stride(feet, ground, walls + [levelled(each) for each in slopes])
    # The crease between slopes is touched on its sides, at heights that say little.
    too_low = found and found.height < ground.height - reach and not found.wedged
    if found is None or too_low or (slopes and _is_a_lurch(feet, below, move)):
        return Stride(across, None, walls)
    return Stride(below, found, walls)


def drift(footing: Footing, feet: Vec3, move: Move) -> Stride:
    """Move in the air. An edge that catches the round of the foot is stepped onto."""
    slide = slide_across(footing.capsule, feet, move, UP, footing.flat_enough)
    highest = feet[1] + min(footing.step_height, footing.capsule.radius)
    step = _step_up(footing, feet, move, slide, highest, None)
    return step or Stride(slide.feet, None, slide.walls)


def is_over_a_drop(footing: Footing, ground: Ground) -> bool:
    """Whether there is nothing within a step below, just beyond the edge being stood on."""
    (x, _, z), (px, _, pz) = levelled(ground.contact.normal), ground.contact.point
    clear = footing.capsule.radius + 3 * SKIN
    beyond = px + x * clear, ground.height + SKIN, pz + z * clear
    return footing.capsule.sweep(beyond, (0.0, -footing.step_height - 3 * SKIN, 0.0))[1] is None


def _step_up(
    footing: Footing, feet: Vec3, move: Move, blocked: Slide, highest: float, floor: float | None
) -> Stride | None:
    """Rise, cross and come down, if that gets further than the `blocked` move did."""
    highest += SKIN
    if blocked.lowest is None or blocked.lowest.point[1] > highest:
        return None
    capsule, best = footing.capsule, None
    furthest = _progress(feet, blocked.feet, move) + _GAIN
    # The least rise comes first, since the full one may not fit under a lintel.
    for height in (_least_height(feet, move, blocked.lowest), highest):
        lifted, _ = slide_freely(capsule, feet, (0.0, max(0.0, height + SKIN - feet[1]), 0.0))
        slide = slide_across(capsule, lifted, move, UP, footing.flat_enough)
        if _progress(lifted, slide.feet, move) > furthest:
            drop = slide.feet[1] - feet[1] + (4 * SKIN if floor is None else footing.step_height)
            end, ground, slopes = footing.descend(slide.feet, drop, floor)
            progress = _progress(lifted, end, move)
            further = progress > furthest and not _is_a_lurch(feet, end, move)
            if further and ground and ground.contact.point[1] <= highest:
                best = Stride(end, ground, slide.walls + [levelled(each) for each in slopes])
                furthest = progress + _GAIN
        no_room = lifted[1] < (feet[1] + height) / 2
        if no_room or not slide.lowest or (best and slide.lowest.point[1] > highest):
            break
    return best


def _least_height(feet: Vec3, move: Move, obstacle: Contact) -> float:
    """How high the feet must be to get over what they touched, if only for this move."""
    (nx, ny, nz), height = obstacle.normal, obstacle.point[1]
    if ny > 0:
        return min(height, feet[1] + hypot(move.x, move.z) * hypot(nx, nz) / ny)
    return height


def _duck_down(footing: Footing, feet: Vec3, move: Move, blocked: Slide) -> Slide:
    """Let a low ceiling press the capsule down off an edge, if that gets further."""
    end, normals = slide_freely(footing.capsule, feet, (move.x, 0.0, move.z))
    further = _progress(feet, end, move) > _progress(feet, blocked.feet, move) + _GAIN
    if further and end[1] < feet[1] and not _is_a_lurch(feet, end, move):
        return blocked._replace(feet=end, walls=[levelled(n) for n in normals if abs(n[1]) < 0.1])
    return blocked


def _progress(start: Vec3, end: Vec3, move: Move) -> float:
    """The part of the move that was made."""
    x, z = move.x, move.z
    return ((end[0] - start[0]) * x + (end[2] - start[2]) * z) / (x * x + z * z)


def _is_a_lurch(start: Vec3, end: Vec3, move: Move) -> bool:
    """Whether slipping along slopes made much more of a move, or turned it against its aim."""
    x, rise, z = minus(end, start)
    if hypot(x, z) < rise / 2:
        return False  # a step up beside a wall that leans
    if x * move.aim_x + z * move.aim_z < 0 < move.x * move.aim_x + move.z * move.aim_z:
        return True
    return hypot(x, z) > 1.5 * hypot(move.x, move.z) + 20 * SKIN
