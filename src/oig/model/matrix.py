"""The distance matrix of a game: validated once, never copied, hashed at most once."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from oig.errors import InputError
from oig.model.tolerances import ROUNDING
from oig.model.values import LARGEST_NUMBER, Floats, own_array, plain

MAX_NODES = 10_000
_TILE = 128

Tile = tuple[slice, slice]


@dataclass(eq=False)
class Matrix:
    """Distances that are known to be valid, and that nobody else can write to. Infinity is no connection."""

    values: Floats
    # Readers set this to a hash of the coordinates, which is instant and the same on every platform.
    known_digest: bytes | None = None
    directed: bool = False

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


def adopted_matrix(values: Floats, symmetrize: str | None = None) -> Matrix:
    """Takes over valid distances, and merges their two directions if a rule is given: "mean" or "max".

    Directions that differ by rounding alone are merged in any case, so that such a map is not directed.
    """
    if symmetrize is None and _is_directed(values):
        return Matrix(values, directed=True)
    for rows, columns in upper_tiles(len(values)):
        there, back = values[rows, columns], values[columns, rows].T
        if not np.array_equal(there, back):
            there[:] = back[:] = (there + back) / 2 if symmetrize == "mean" else np.maximum(there, back)
    return Matrix(values)


def _is_directed(values: Floats) -> bool:
    for rows, columns in upper_tiles(len(values)):
        there, back = values[rows, columns], values[columns, rows].T
        if (np.minimum(there, back) < (1 - ROUNDING) * np.maximum(there, back)).any():
            return True
    return False


def first_bad_distance(values: Floats) -> tuple[int, ...] | None:
    """The index of the first entry that is negative, NaN, or finite and too large."""
    if values.size == 0 or (values.min() >= 0 and values.max() <= LARGEST_NUMBER):
        return None
    valid = (values >= 0) & ((values <= LARGEST_NUMBER) | (values == np.inf))
    return None if valid.all() else tuple(map(int, np.unravel_index(valid.argmin(), values.shape)))


def validated_matrix(distances: ArrayLike) -> Matrix:
    """A private copy of a user's array."""
    if isinstance(distances, list | tuple) or (isinstance(distances, np.ndarray) and distances.ndim):
        require_size_limit(len(distances), "distances")
    values = own_array(distances, "distances")
    if values.ndim != 2 or values.shape[0] != values.shape[1] or values.size == 0:
        raise InputError(f"distances has shape {values.shape}; give a square matrix with a row for each node")
    if bad := first_bad_distance(values):
        raise InputError(
            f"distances{list(bad)} is {plain(values[bad])}; "
            "give a number of 0 or more, or math.inf for no connection"
        )
    if values.diagonal().any():
        node = int(values.diagonal().argmax())
        raise InputError(f"distances[{node}, {node}] is {plain(values[node, node])}; set the diagonal to 0")
    return adopted_matrix(values)


def shortest_path_lengths(distances: Floats, service: Floats, start: int) -> Floats:
    """To each node, with the service of every stop but the start. The direct way need not be the shortest."""
    lengths = np.full(len(distances), np.inf)
    open_lengths = lengths.copy()
    entry_cost = service.copy()  # infinite once a node is settled
    node, length = start, 0.0
    while length < np.inf:  # Dijkstra's algorithm
        lengths[node] = length
        open_lengths[node] = entry_cost[node] = np.inf
        np.minimum(open_lengths, length + distances[node] + entry_cost, out=open_lengths)
        node = int(open_lengths.argmin())
        length = open_lengths[node]
    return lengths
