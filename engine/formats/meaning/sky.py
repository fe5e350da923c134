"""Telling the sky from the level, before its size or its upward axis is known."""

import numpy as np

from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import UNSEEN, Kind
from eyeline.formats.meaning.naming import Batch
from eyeline.formats.meaning.words import words
from eyeline.formats.sizing.surfaces import boxes_of
from eyeline.maths.arrays import Floats

_FEWEST_FACES, _MOST_FACES = 48, 40_000  # of a dome
_LARGEST_TRIED = 3
_ONLY_A_SKY = {"box", "sphere", "dome", "skybox", "skydome", "skysphere", "hdri"}


def settle_skies(batches: list[Batch]) -> list[Batch]:
    """Find the skies that have no name, and doubt those that have only a name."""
    batches = [_as_told(batch) for batch in batches]
    lone = [
        index
        for index, (placement, kind, properties) in enumerate(batches)
        if kind in (Kind.SCENERY, Kind.SKY_WALL)
        and len(placement.names) == 1
        and not properties.keys() & {"sky", "solid"}
    ]
    for index in sorted(lone, key=lambda each: -_span(batches[each]))[:_LARGEST_TRIED]:
        if not _surrounds(batches[index], batches):
            break
        batches[index] = batches[index]._replace(kind=Kind.SKY)
    if all(batch.kind is not Kind.SKY for batch in batches):
        return batches
    rest = _box_of_the_rest(None, batches)
    return [_if_not_a_platform(batch, rest) for batch in batches]


def _as_told(batch: Batch) -> Batch:
    told = batch.properties.get("sky")
    if told or (told is False and batch.kind in (Kind.SKY, Kind.SKY_WALL)):
        return batch._replace(kind=Kind.SKY if told else Kind.SCENERY)
    return batch


def _if_not_a_platform(batch: Batch, rest: Floats | None) -> Batch:
    """In a platform game the clouds are for standing on, and a ceiling may be called Sky."""
    if batch.kind is not Kind.SKY or batch.properties.get("sky"):
        return batch
    found = set(words(batch.placement.names[0]))
    if not found & {"sky", "clouds"} or found & _ONLY_A_SKY:
        return batch
    if rest is None or _span(batch) > np.ptp(rest, axis=0).max():
        return batch
    return batch._replace(kind=Kind.SKY_WALL if "clouds" not in found else Kind.SCENERY)


def _surrounds(batch: Batch, batches: list[Batch]) -> bool:
    """A round shell about the rest, or a glowing box far from it."""
    mesh, transform = batch.placement.mesh, batch.placement.transforms[0]
    glows = batch.kind is Kind.SKY_WALL or all(
        each.unlit or any(each.emission) for each in mesh.materials
    )
    if glows and len(mesh.faces) <= 12:
        corners = forms.corners_of(mesh, transform).reshape(-1, 3)
        centre, radius = (
            (corners.min(axis=0) + corners.max(axis=0)) / 2,
            np.ptp(corners, 0).min() / 2,
        )
        rest = _box_of_the_rest(batch, batches)
        return rest is not None and bool(np.abs(rest - centre).max() < 0.7 * radius)
    if not _FEWEST_FACES <= len(mesh.faces) <= _MOST_FACES:
        return False
    shell = forms.is_shell(forms.corners_of(mesh, transform))
    if shell is None or (rest := _box_of_the_rest(batch, batches)) is None:
        return False
    centre, radius = shell
    return bool(
        np.linalg.norm(rest.mean(axis=0) - centre) < 0.6 * radius
        and np.ptp(rest, axis=0).max() < (3 if glows else 1) * radius
    )


def _span(batch: Batch) -> float:
    low, high = batch.placement.mesh.bounds
    return float((np.abs(batch.placement.transforms[0, :3, :3]) @ (high - low)).max())


def _box_of_the_rest(batch: Batch | None, batches: list[Batch]) -> Floats | None:
    parts = [
        (other.placement.mesh, other.placement.transforms)
        for other in batches
        if other is not batch and other.kind not in (Kind.SKY, *UNSEEN)
    ]
    if not parts:
        return None
    lows, highs = boxes_of(parts)
    return np.array([lows.min(axis=0), highs.max(axis=0)])
