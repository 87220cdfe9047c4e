"""Positions in the plane for nodes that have distances but no coordinates."""

import numpy as np

from oig.model.values import Floats

# Nodes are placed by their distances to this many landmarks, so the work is linear in their number.
_LANDMARKS = 120
_ROUNDS = 80
_APART = 1.2  # Parts of a map that no road joins lie this many times its longest way apart.


def layout(distances: Floats) -> Floats:
    """Points whose distances resemble the matrix's: classical scaling, then stress majorization."""
    landmarks = _spread_nodes(distances)
    targets = _shortened_by_detours(np.array([_both_ways(distances, node) for node in landmarks]), landmarks)
    _fill_gaps(targets, distances)
    scale = targets.max() or 1.0
    targets /= scale
    points = _classical_scaling(targets, landmarks)
    # Nodes that the scaling puts on one point would have no direction to part in.
    points += np.random.default_rng(0).normal(scale=1e-6, size=points.shape)
    plane = points[:, 0] + 1j * points[:, 1]
    for _ in range(_ROUNDS):
        anchors = plane[landmarks, None]
        offsets = plane - anchors
        plane = (anchors + offsets * (targets / np.maximum(np.abs(offsets), 1e-12))).mean(axis=0)
    return np.column_stack([plane.real * scale, plane.imag * scale])


def _both_ways(distances: Floats, node: int) -> Floats:
    """A picture has one distance for a pair: the mean of its directions, or the only one there is."""
    there, back = distances[node], distances[:, node]
    mean = (there + back) / 2
    return np.asarray(np.where(mean < np.inf, mean, np.minimum(there, back)))


def _spread_nodes(distances: Floats) -> list[int]:
    """Each landmark is the node farthest from the earlier ones."""
    landmarks: list[int] = []
    nearest = np.full(len(distances), np.inf)
    for _ in range(min(_LANDMARKS, len(distances))):
        node = int(nearest.argmax())
        landmarks.append(node)
        np.minimum(nearest, _both_ways(distances, node), out=nearest)
        nearest[node] = -1
    return landmarks


def _shortened_by_detours(rows: Floats, landmarks: list[int]) -> Floats:
    """A huge entry that stands for "no road" would otherwise decide the whole picture."""
    for row, node in enumerate(landmarks):
        np.minimum(rows, rows[:, node, None] + rows[row], out=rows)
    return rows


def _fill_gaps(rows: Floats, distances: Floats) -> None:
    """Where pairs have no connection, follow the roads through any nodes until no more are reached."""
    nodes, gaps = list(range(len(distances))), 0
    while gaps != (gaps := int(np.isinf(rows).sum())) and gaps:
        for node in nodes:
            roads = _both_ways(distances, node)
            ends = np.flatnonzero(roads < np.inf)
            rows[:, ends] = np.minimum(rows[:, ends], rows[:, node, None] + roads[ends])
        nodes.reverse()
    unreached = np.isinf(rows)
    rows[unreached] = _APART * rows[~unreached].max() or 1.0


def _classical_scaling(targets: Floats, landmarks: list[int]) -> Floats:
    squares = targets**2
    centred = squares - squares[:, landmarks].mean(axis=1, keepdims=True)
    centred -= centred.mean(axis=0)
    values, vectors = np.linalg.eigh(-centred[:, landmarks] / 2)
    points = np.zeros((targets.shape[1], 2))
    for axis, (value, vector) in enumerate(zip(values[::-1][:2], vectors.T[::-1], strict=False)):
        if value > 1e-12:
            points[:, axis] = -vector @ centred / (2 * np.sqrt(value))
    return points
