"""The nine ways in which a TSPLIB file lists a matrix."""

import numpy as np

from oig.formats.benchmarks.tsplib_syntax import WEIGHTS, Document
from oig.model.matrix import mirror_upper_triangle
from oig.model.values import Floats, quoted

_FULL = "FULL_MATRIX"
# Whether each line runs up to the diagonal (or on from it), and whether it includes the diagonal.
# In a symmetric matrix the columns of one triangle are the rows of the other.
_TRIANGLES = {
    "UPPER_ROW": (False, False),
    "LOWER_ROW": (True, False),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_COL": (True, False),
    "LOWER_COL": (False, False),
    "UPPER_DIAG_COL": (True, True),
    "LOWER_DIAG_COL": (False, True),
}


def explicit_matrix(document: Document, size: int) -> Floats:
    """The square matrix, with a zero diagonal whatever the file has there."""
    source = document.source
    layout = document.word("EDGE_WEIGHT_FORMAT")
    if layout is None or layout not in (_FULL, *_TRIANGLES):
        found = quoted(layout) if layout else "missing"
        raise source.error(
            f"EDGE_WEIGHT_FORMAT is {found}; give one of {', '.join((_FULL, *_TRIANGLES))}",
            document.line("EDGE_WEIGHT_FORMAT"),
        )
    if WEIGHTS not in document.sections:
        raise source.error(f"there is no {WEIGHTS}; add it, or copy the file again if it is truncated")
    expected = size**2 if layout == _FULL else size * (size + (1 if _TRIANGLES[layout][1] else -1)) // 2
    if len(document.weights) != expected:
        raise source.error(
            f"{WEIGHTS} has {len(document.weights)} numbers, but {layout} with DIMENSION {size} needs "
            f"{expected}; correct those two keys, or copy the file again if it is truncated",
            document.sections[WEIGHTS].line,
        )
    weights = np.frombuffer(document.weights)
    matrix = weights.reshape(size, size) if layout == _FULL else _unfold(weights, size, *_TRIANGLES[layout])
    np.fill_diagonal(matrix, 0)
    if layout == _FULL and size > 2 and _is_half_zeros(matrix):
        source.warn(
            "half of the matrix is zeros, which are free one-way legs; "
            "add --symmetrize max to mirror the other",
            document.sections[WEIGHTS].line,
        )
    matrix += 0.0  # turns -0.0 into 0.0, which would hash differently
    return matrix


def _is_half_zeros(matrix: Floats) -> bool:
    above, below = (any(row[node:].any() for node, row in enumerate(side)) for side in (matrix, matrix.T))
    return above != below


def _unfold(weights: Floats, size: int, lower: bool, diagonal: bool) -> Floats:
    matrix = np.zeros((size, size))
    start = 0
    for node, row in enumerate(matrix):
        part = row[: node + diagonal] if lower else row[node + 1 - diagonal :]
        part[:] = weights[start : start + len(part)]
        start += len(part)
    mirror_upper_triangle(matrix.T if lower else matrix)
    return matrix
