"""Positions in the plane for nodes that have distances but no coordinates."""

import numpy as np

from oig.model.values import Floats

# Nodes are placed by their distances to this many landmarks, so the work is linear in their number.
_LANDMARKS = 120
_ROUNDS = 80


def layout(distances: Floats) -> Floats:
    """Points whose distances resemble the matrix's: classical scaling, then stress majorization."""
    landmarks = _spread_nodes(distances)
    targets = _shortened_by_detours(distances[landmarks], landmarks)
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


def _spread_nodes(distances: Floats) -> list[int]:
    """Each landmark is the node farthest from the earlier ones."""
    landmarks: list[int] = []
    nearest = np.full(len(distances), np.inf)
    for _ in range(min(_LANDMARKS, len(distances))):
        node = int(nearest.argmax())
        landmarks.append(node)
        np.minimum(nearest, distances[node], out=nearest)
        nearest[node] = -1
    return landmarks


def _shortened_by_detours(rows: Floats, landmarks: list[int]) -> Floats:
    """A huge entry that stands for "no road" would otherwise decide the whole picture."""
    for row, node in enumerate(landmarks):
        np.minimum(rows, rows[:, node, None] + rows[row], out=rows)
    return rows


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
