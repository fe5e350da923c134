"""A file's animations: which open a door, and which are scenery that should loop."""

import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from eyeline.formats.meaning.doors import ancestors, subtree
from eyeline.formats.meaning.words import words
from eyeline.formats.tree import NodeTree
from eyeline.level.animation.playing import Animation, Loop, Track
from eyeline.level.animation.poses import AnimatedPose
from eyeline.level.findings import Door
from eyeline.level.lamps import Lamp
from eyeline.level.level import Level, playing_in
from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats

_HAPPENS_ONCE = re.compile(
    r"\b(open|clos|shut|unlock|press|activat|deactivat|attack|death|die\b|destr|break|explo|collaps"
    r"|hit\b|intro\b|outro\b|cutscene|appear|disappear|once\b)"
)
_SHUTS = re.compile(r"\b(clos|shut)")
# The gap between an animation's two ends, as a share of how far it goes, that still makes a loop.
_SEAM = {"translation": 0.02, "scale": 0.02, "rotation": 0.2}


class Motions:
    """Fills `level.animations`, and then answers questions about them."""

    def __init__(
        self,
        level: Level,
        tree: NodeTree,
        object_of: Callable[[int], LevelObject],
        conversion: Floats,
    ) -> None:
        self._level = level
        poses = {
            node: AnimatedPose(
                object_of(node), dict(parts), np.eye(3) if tree.parents[node] >= 0 else conversion
            )
            for node, parts in tree.rest_poses.items()
        }
        self._changing: dict[Animation, list[Track]] = {}
        for written, channels in tree.animations:
            name, copies = written, 0
            while name in level.animations:
                copies += 1
                name = f"{written}.{copies:03}"
            tracks = [Track(poses[node], part, curve) for node, part, curve in channels]
            level.animations[name] = animation = Animation(name, tracks, playing_in(level))
            self._changing[animation] = [each for each in tracks if _strays(each).max() > 1e-6]
        self.moving = {each.pose.target for tracks in self._changing.values() for each in tracks}

    def door(self, leaf: LevelObject) -> Door:
        """The leaf with the animation that opens it, which may turn a hinge above it."""
        movers = {leaf, *_hinges(leaf)}
        options = [
            (animation, own)
            for animation, tracks in self._changing.items()
            if (own := [each for each in tracks if each.pose.target in movers])
            and not _SHUTS.search(_phrase(animation).replace("open clos", ""))
        ]
        if not options:
            return Door(leaf)
        animation, own = min(options, key=lambda option: "open" not in _phrase(option[0]))
        widest = max(float(each.curve.times[_strays(each).argmax()]) for each in own)
        stays_open = all(_strays(each)[-1] > 0.5 * _strays(each).max() for each in own)
        others = {each.pose.target for each in self._changing[animation]} - movers
        if stays_open and others <= set(subtree(leaf)):
            return Door(leaf, animation)
        # One animation may hold all of a scene's movement, or open the door and shut it again.
        return Door(leaf, Animation(animation.name, own, playing_in(self._level), widest))

    def scenery(
        self, doors: list[Door], properties: dict[LevelObject, dict[str, Any]]
    ) -> dict[Animation, Loop]:
        """The animations to loop. No two of them move the same thing."""
        of_doors = {each for door in doors for each in (*subtree(door.leaf), *_hinges(door.leaf))}
        found: dict[Animation, Loop] = {}
        taken: set[tuple[LevelObject, str]] = set()
        for animation in sorted(self._changing, key=lambda each: not _says_loop(each)):
            tracks = self._changing[animation]
            told = [properties.get(each.pose.target, {}).get("loop") for each in tracks]
            loop = next((each for each in told if each), None)
            if loop is None and _HAPPENS_ONCE.search(_phrase(animation)):
                continue
            kept = [
                track
                for track, wish in zip(tracks, told, strict=True)
                if wish or (wish is None and _is_scenery(track.pose.target, of_doors))
            ]
            parts = {(each.pose.target, each.part) for each in kept}
            if not kept or not taken.isdisjoint(parts):
                continue
            taken |= parts
            if len(kept) < len(tracks) and (False in told or of_doors & set(animation.objects)):
                playing = playing_in(self._level)
                animation = Animation(animation.name, kept, playing, animation.duration)
            closes = _says_loop(animation) or all(map(_ends_as_it_began, kept))
            found[animation] = loop or closes or "bounce"
        return found


def _hinges(leaf: LevelObject) -> Iterator[LevelObject]:
    """The groups above a leaf that carry nothing else of any size."""
    size = np.ptp(leaf.bounds, axis=0).max()
    for above in ancestors(leaf):
        if above.mesh is not None or np.ptp(above.bounds, axis=0).max() > 1.5 * size:
            return
        yield above


def _is_scenery(thing: LevelObject, of_doors: set[LevelObject]) -> bool:
    """A camera's flight and a skeleton's dance show nothing."""
    return thing not in of_doors and any(
        each.mesh is not None or isinstance(each, Lamp) for each in subtree(thing)
    )


def _phrase(animation: Animation) -> str:
    return " ".join(words(animation.name))


def _says_loop(animation: Animation) -> bool:
    return not {"loop", "cycle", "idle"}.isdisjoint(words(animation.name))


def _strays(track: Track) -> Floats:
    """How far each keyframe is from the first."""
    values = track.curve.values
    gaps: Floats = np.linalg.norm(values - values[0], axis=1)
    if track.part == "rotation":  # a quaternion and its negative are one rotation
        gaps = np.minimum(gaps, np.linalg.norm(values + values[0], axis=1))
    return gaps


def _ends_as_it_began(track: Track) -> bool:
    strays = _strays(track)
    return bool(strays[-1] <= _SEAM[track.part] * strays.max())
