"""The distance matrix of a game: validated once, never copied, hashed at most once."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from oig.errors import InputError
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats, first_bad_amount, own_array, plain

MAX_NODES = 10_000
_TILE = 128

Tile = tuple[slice, slice]


@dataclass(eq=False)
class Matrix:
    """Distances that are known to be valid, and that nobody else can write to."""

    values: Floats
    # Readers set this to a hash of the coordinates, which is instant and the same on every platform.
    known_digest: bytes | None = None

    def digest(self) -> bytes:
        if self.known_digest is None:
            self.known_digest = hashlib.sha256(self.values.astype("<f8", copy=False).data).digest()
        return self.known_digest


def require_size_limit(size: int, where: str) -> None:
    if size > MAX_NODES:
        raise InputError(f"{where}: more than the limit of {MAX_NODES:,} nodes; use a part of the map")


def upper_tiles(size: int) -> Iterator[Tile]:
    """Squares that cover the upper triangle, each small enough to be transposed in the cache."""
    for top in range(0, size, _TILE):
        for left in range(top, size, _TILE):
            yield slice(top, top + _TILE), slice(left, left + _TILE)


def mirror_upper_triangle(values: Floats) -> None:
    """Make the matrix symmetric, with a zero diagonal, from what is above the diagonal."""
    for rows, columns in upper_tiles(len(values)):
        if rows == columns:
            above = np.triu(values[rows, columns], 1)
            values[rows, columns] = above + above.T
        else:
            values[columns, rows] = values[rows, columns].T


def symmetrize_in_place(values: Floats, rule: str | None) -> tuple[int, int] | None:
    """Merge the two directions by "mean" or "max".

    With no rule only rounding noise is merged, and the first pair that differs by more is returned.
    """
    for rows, columns in upper_tiles(len(values)):
        there, back = values[rows, columns], values[columns, rows].T
        if np.array_equal(there, back):
            continue
        merged = (there + back) / 2 if rule == "mean" else np.maximum(there, back)
        if rule is None and (unequal := np.abs(there - back) > ROUNDING * merged).any():
            row, column = np.argwhere(unequal)[0]
            return rows.start + int(row), columns.start + int(column)
        there[:] = merged
        back[:] = merged
    return None


def validated_matrix(distances: ArrayLike) -> Matrix:
    """A private copy of a user's array."""
    if isinstance(distances, list | tuple) or (isinstance(distances, np.ndarray) and distances.ndim):
        require_size_limit(len(distances), "distances")
    values = own_array(distances, "distances")
    if values.ndim != 2 or values.shape[0] != values.shape[1] or values.size == 0:
        raise InputError(f"distances has shape {values.shape}; give a square matrix with a row for each node")
    if bad := first_bad_amount(values):
        raise InputError(f"distances{list(bad)} is {plain(values[bad])}; give a finite number of 0 or more")
    if values.diagonal().any():
        node = int(values.diagonal().argmax())
        raise InputError(f"distances[{node}, {node}] is {plain(values[node, node])}; set the diagonal to 0")
    if pair := symmetrize_in_place(values, None):
        i, j = pair
        raise InputError(
            f"distances[{i}, {j}] is {plain(values[i, j])} but distances[{j}, {i}] is {plain(values[j, i])}; "
            "make the matrix symmetric, for example with (distances + distances.T) / 2"
        )
    return Matrix(values)


def shortest_path_length(distances: Floats, service: Floats, start: int, end: int) -> float:
    """Dijkstra's algorithm. Without the triangle inequality the direct edge need not be the shortest."""
    open_lengths = distances[start] + service
    entry_cost = service.copy()  # infinite once a node is settled
    node = start
    while node != end:
        open_lengths[node] = entry_cost[node] = np.inf
        node = int(open_lengths.argmin())
        np.minimum(open_lengths, open_lengths[node] + distances[node] + entry_cost, out=open_lengths)
    return float(open_lengths[end])
