"""Distances from coordinates: TSPLIB's rounded kinds, and the two exact ones of CSV tables.

A metric takes two sets of points, with one row for each axis, and returns the block of distances
between them. TSPLIB's formulas are followed operation by operation: `np.hypot` or `np.rint`
would change edges of published instances.
"""

import hashlib
from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from oig.model.matrix import Matrix, mirror_upper_triangle
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats

Metric = Callable[[Floats, Floats], Floats]

PLANE = "plane"
SPHERE = "sphere"
TENTHS = "tenths"
HUNDREDTHS = "hundredths"
_MEAN_EARTH_RADIUS_KM = 6371.0088
_TSPLIB_EARTH_RADIUS_KM = 6378.388
_TSPLIB_PI = 3.141592
_BLOCK_CELLS = 32_768


def matrix_from_points(metric: str, points: Floats) -> Matrix:
    """Compute each pair once, a few rows at a time so that the temporaries stay in the cache."""
    distance = METRICS[metric]
    axes = _CONVERSIONS.get(metric, np.asarray)(np.ascontiguousarray(points.T))
    size = len(points)
    values = np.empty((size, size))
    top = 0
    while top < size:
        bottom = top + max(1, _BLOCK_CELLS // (size - top))
        values[top:bottom, top:] = distance(axes[:, top:bottom], axes[:, top:])
        top = bottom
    mirror_upper_triangle(values)
    return Matrix(values, hashlib.sha256(metric.encode() + (points + 0.0).astype("<f8").tobytes()).digest())


def geo_degrees(values: Floats) -> Floats:
    """TSPLIB's DDD.MM as degrees. Its published optima truncate toward zero, though its manual rounds."""
    degrees = np.trunc(values)
    return degrees + 5.0 * (values - degrees) / 3.0


def _over_axes(combine: np.ufunc, term: np.ufunc, a: Floats, b: Floats) -> Floats:
    differences = map(np.subtract.outer, a, b)
    terms = (term(difference, out=difference) for difference in differences)
    block: Floats = reduce(lambda total, part: combine(total, part, out=total), terms)
    return block


def _euclidean(a: Floats, b: Floats) -> Floats:
    squares = _over_axes(np.add, np.square, a, b)
    return np.sqrt(squares, out=squares)


def _nearest_integer(metric: Metric) -> Metric:
    def rounded(a: Floats, b: Floats) -> Floats:
        block = metric(a, b)
        block += 0.5
        return np.floor(block, out=block)

    return rounded


def _ceiling(a: Floats, b: Floats) -> Floats:
    block = _euclidean(a, b)
    return np.ceil(block, out=block)


def _rounded_down(steps: int, a: Floats, b: Floats) -> Floats:
    """To whole steps of a unit. A distance that is a whole number of them may be computed a hair short."""
    return np.floor(_euclidean(a, b) * steps * (1 + ROUNDING)) / steps


def _att(a: Floats, b: Floats) -> Floats:
    return np.ceil(np.sqrt(_over_axes(np.add, np.square, a, b) / 10.0))


def _geo_radians(axes: Floats) -> Floats:
    return _TSPLIB_PI * geo_degrees(axes) / 180.0


def _geo(a: Floats, b: Floats) -> Floats:
    (latitude_a, longitude_a), (latitude_b, longitude_b) = a, b
    q1 = np.cos(np.subtract.outer(longitude_a, longitude_b))
    q2 = np.cos(np.subtract.outer(latitude_a, latitude_b))
    q3 = np.cos(np.add.outer(latitude_a, latitude_b))
    cosine = np.clip(0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3), -1.0, 1.0)
    block: Floats = np.floor(_TSPLIB_EARTH_RADIUS_KM * np.arccos(cosine) + 1.0)
    return block


def _geom(a: Floats, b: Floats) -> Floats:
    """Whole metres between decimal degrees, as Concorde and LKH measure the World TSP."""
    (latitude_a, longitude_a), (latitude_b, longitude_b) = a, b
    across = np.subtract.outer(longitude_a, longitude_b)
    sums, differences = np.add.outer(latitude_a, latitude_b), np.subtract.outer(latitude_a, latitude_b)
    q1, q3, q4 = np.cos(latitude_b) * np.sin(across), np.sin(across / 2), np.cos(across / 2)
    q2 = np.sin(sums) * q3 * q3 - np.sin(differences) * q4 * q4
    q5 = np.cos(differences) * q4 * q4 - np.cos(sums) * q3 * q3
    block: Floats = np.floor(
        1000 * _TSPLIB_EARTH_RADIUS_KM * np.arctan2(np.sqrt(q1 * q1 + q2 * q2), q5) + 1.0
    )
    return block


def _on_sphere(axes: Floats) -> Floats:
    """Points on a sphere of diameter 1, where a chord is the sine of half its angle."""
    longitude, latitude = np.radians(axes)
    radius = np.cos(latitude)
    points: Floats = np.stack([radius * np.cos(longitude), radius * np.sin(longitude), np.sin(latitude)])
    return points / 2


def _great_circle(a: Floats, b: Floats) -> Floats:
    """By the chord, which unlike the cosine stays accurate for places that are metres apart."""
    block = _euclidean(a, b)
    np.arcsin(np.minimum(block, 1.0, out=block), out=block)
    block *= 2 * _MEAN_EARTH_RADIUS_KM
    return block


# What a metric needs in place of the file's coordinates, computed once for all blocks.
_CONVERSIONS: dict[str, Callable[[Floats], Floats]] = {
    "GEO": _geo_radians,
    "GEOM": np.radians,
    SPHERE: _on_sphere,
}
_ROUNDED = {
    "EUC": _nearest_integer(_euclidean),
    "MAN": _nearest_integer(partial(_over_axes, np.add, np.abs)),
    "MAX": _nearest_integer(partial(_over_axes, np.maximum, np.abs)),
}
TSPLIB_METRICS: dict[str, Metric] = {
    **{f"{kind}_{space}": metric for kind, metric in _ROUNDED.items() for space in ("2D", "3D")},
    "CEIL_2D": _ceiling,
    "ATT": _att,
    "GEO": _geo,
    "GEOM": _geom,
    "EXACT_2D": _euclidean,
}
METRICS: dict[str, Metric] = {
    **TSPLIB_METRICS,
    PLANE: _euclidean,
    SPHERE: _great_circle,
    TENTHS: partial(_rounded_down, 10),
    HUNDREDTHS: partial(_rounded_down, 100),
}
