"""Writing names beside the nodes of a map, where they fit. Lengths here are in typographic points."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from oig.model.values import Floats
from oig.plotting.page import BACKING

# Right, left, above and below a node, then the corners, in order of preference.
_SIDES = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_DIRECTIONS = _SIDES / np.linalg.norm(_SIDES, axis=1, keepdims=True)
_CLEARANCE = 2.5


@dataclass(frozen=True)
class Label:
    """A node's name. An essential one may cover a marker, but no label ever covers another."""

    node: int
    text: str
    colour: str
    essential: bool


def place_labels(
    axes: Axes, labels: Sequence[Label], points: Floats, radii: Floats, paths: list[list[int]], size: float
) -> None:
    """Give each label in turn the best free side of its node, and leave out those that have none."""
    to_points = 72 / axes.figure.dpi
    centres = axes.transData.transform(points) * to_points
    bounds = axes.bbox.get_points() * to_points
    route_dots = np.concatenate([_dots_along(centres[path]) for path in paths])
    taken = np.empty((0, 2, 2))
    for label in labels:
        text = axes.annotate(
            label.text,
            tuple(points[label.node]),
            xytext=(0, 0),
            textcoords="offset points",
            ha="center",
            va="center",
            size=size,
            color=label.colour,
            weight="bold" if label.essential else "normal",
            bbox=BACKING,
            zorder=10,
        )
        half = np.array(text.get_window_extent().size) * to_points / 2 + 0.5
        offsets = _DIRECTIONS * (radii[label.node] + _CLEARANCE) + _SIDES * half
        middles = centres[label.node] + offsets
        boxes = np.stack([middles - half, middles + half], axis=1)
        covered_markers = _count_touching(boxes, centres, radii)
        allowed = (
            _within(boxes, bounds) & ~_overlap(boxes, taken) & (label.essential | (covered_markers == 0))
        )
        if not allowed.any():
            text.remove()
            continue
        cost = 20.0 * covered_markers + _count_touching(boxes, route_dots, np.ones(len(route_dots)))
        # A name that nearly touches another marker could be taken for that node's.
        cost += 3 * _count_touching(boxes, centres, radii + 3 * _CLEARANCE)
        best = int(np.where(allowed, cost, np.inf).argmin())
        text.set_position(tuple(offsets[best]))
        taken = np.concatenate([taken, boxes[best : best + 1]])


def _dots_along(corners: Floats, spacing: float = 3.0) -> Floats:
    travelled = np.concatenate([[0], np.linalg.norm(np.diff(corners, axis=0), axis=1).cumsum()])
    stops = np.arange(0, travelled[-1], spacing)
    return np.column_stack([np.interp(stops, travelled, values) for values in corners.T])


def _count_touching(boxes: Floats, centres: Floats, radii: Floats) -> NDArray[np.int_]:
    nearest = np.clip(centres, boxes[:, None, 0], boxes[:, None, 1])
    return np.asarray((np.linalg.norm(nearest - centres, axis=2) < radii).sum(axis=1))


def _within(boxes: Floats, bounds: Floats) -> NDArray[np.bool_]:
    return np.asarray(((boxes[:, 0] >= bounds[0]) & (boxes[:, 1] <= bounds[1])).all(axis=1))


def _overlap(boxes: Floats, others: Floats) -> NDArray[np.bool_]:
    meets = (boxes[:, None, 0] < others[:, 1]) & (others[:, 0] < boxes[:, None, 1])
    return np.asarray(np.any(meets.all(axis=2), axis=1))
