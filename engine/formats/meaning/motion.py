"""A file's animations: which open a door, and which are scenery that should loop."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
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

# Blender names an action after its object, which may be a shuttle, a closet or a breakwater.
_SHUTS = re.compile(r"\b(clos(?!et)|shut(?!ter|tle))")
_HAPPENS_ONCE = re.compile(
    rf"{_SHUTS.pattern}|\b(open|unlock|press(?!ure)|activat|deactivat|attack|death|die\b"
    r"|destr(?!oyer)|break(?!water|er|fast)|explo[ds]|collaps|hit\b|intro\b|outro\b|cutscene|appear"
    r"|disappear|once\b)"
)
_LONGEST_WAIT = 0.1  # seconds from the key press until a door moves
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
            own, widest = self._changing[animation], animation.duration
            if min(map(_sets_off, own)) <= _LONGEST_WAIT:
                return Door(leaf, animation)
        # One animation may hold all of a scene's movement, open the door and shut it again, or
        # begin far along the timeline.
        return Door(leaf, self._cut(animation, own, min(map(_sets_off, own)), widest))

    def scenery(
        self, doors: list[Door], properties: dict[LevelObject, dict[str, Any]]
    ) -> dict[Animation, Loop]:
        """The animations to loop. No two of them move the same thing."""
        of_doors = {each for door in doors for each in (*subtree(door.leaf), *_hinges(door.leaf))}
        found: dict[Animation, Loop] = {}
        taken: set[tuple[LevelObject, str]] = set()
        # Blender's timeline begins at frame 1, and a wheel would halt for a frame in each turn.
        firsts = [each.curve.times[0] for tracks in self._changing.values() for each in tracks]
        start = max(float(min(firsts, default=0)), 0)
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
            is_shared = False in told or of_doors & set(animation.objects)
            if start or (len(kept) < len(tracks) and is_shared):
                animation = self._cut(animation, kept, start, animation.duration)
            closes = _says_loop(animation) or all(map(_ends_as_it_began, kept))
            found[animation] = loop or closes or "bounce"
        return found

    def _cut(self, whole: Animation, tracks: list[Track], start: float, end: float) -> Animation:
        """Some of its tracks between two times, as an animation that begins at 0."""
        early = [
            each._replace(curve=replace(each.curve, times=each.curve.times - start))
            for each in tracks
        ]
        return Animation(whole.name, early, playing_in(self._level), max(end - start, 0))


def _hinges(leaf: LevelObject) -> Iterator[LevelObject]:
    """The groups above a leaf that carry nothing else of any size, as a lift's cabin would be."""
    thin, _, long = np.sort(np.ptp(leaf.bounds, axis=0))
    for above in ancestors(leaf):
        sides = np.ptp(above.bounds, axis=0)
        if above.mesh is not None or sides.max() > 1.5 * long or sides.min() > thin + long / 3:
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


def _sets_off(track: Track) -> float:
    """The time of the last keyframe before it first moves."""
    return float(track.curve.times[max(int((_strays(track) > 1e-6).argmax()) - 1, 0)])


def _ends_as_it_began(track: Track) -> bool:
    strays = _strays(track)
    return bool(strays[-1] <= _SEAM[track.part] * strays.max())
