"""A CSV matrix of distances, labelled with the nodes' ids or in their order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from oig.formats.csv_numbers import NumberReader, cell_problem, is_number
from oig.formats.csv_rows import Row, look_ahead, possible_delimiters, sample_rows, split_rows
from oig.formats.source import Line, Source
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.nodes import IdIndex, id_key
from oig.model.values import Floats, NodeId, first_bad_amount, first_repeat, quoted

# Rows wait as single strings until the shape is known: a list of cells takes eight times the memory.
_JOINT = "\0"
_PROBED_CELLS = 50


@dataclass
class _Grid:
    """The rows of the file, without titles above, empty columns before, or empty cells after them."""

    rows: list[Line]
    width: int

    def cells(self, row: int) -> list[str]:
        cells = self.rows[row][1].split(_JOINT)
        return cells + [""] * (self.width - len(cells))


def read_matrix(source: Source, ids: Sequence[NodeId]) -> Floats:
    """The distances between the nodes, in the order of `ids`. They need not be symmetric."""
    index = IdIndex(ids, any_case=True)
    with source.lines() as lines:
        sample, lines = look_ahead(lines)
        delimiter = max(possible_delimiters(sample), key=lambda mark: _count_numbers(sample, mark))
        grid = _read_grid(source, split_rows(source, lines, delimiter), index, len(ids))
    rows, columns = _locate_nodes(source, grid, ids, index)

    numbers = NumberReader(source, delimiter)
    matrix = np.empty((len(ids), len(ids)))
    in_order = columns == list(range(columns[0], columns[-1] + 1))
    loops = []
    for node, row in enumerate(rows):
        line, cells = grid.rows[row][0], grid.cells(row)
        cells = cells[columns[0] : columns[-1] + 1] if in_order else [cells[column] for column in columns]
        if numbers.read(cells[node], line) > 0:
            loops.append(line)
        cells[node] = "0"
        matrix[node] = numbers.read_many(cells, line) + 0.0
        if bad := first_bad_amount(matrix[node]):
            other = bad[0]
            raise source.error(
                f"the distance from {quoted(ids[node])} to {quoted(ids[other])}, in column "
                f"{columns[other] + 1}, {cell_problem(cells[other], matrix[node, other])}",
                line,
            )
    numbers.require_unambiguous()
    if loops:
        source.warn("the distance from a node to itself is not 0; the diagonal is ignored", loops[0])
    return matrix


def _count_numbers(sample: list[Line], delimiter: str) -> int:
    rows = sample_rows(sample[-5:], delimiter)
    return sum(is_number(cell) for _, cells in rows for cell in cells[:_PROBED_CELLS])


def _read_grid(source: Source, rows: Iterator[Row], index: IdIndex, size: int) -> _Grid:
    kept: list[Line] = []
    width, margin = 0, MAX_NODES
    for line, cells in rows:
        if not kept and _is_title(cells, index, size):
            continue
        while not cells[-1].strip():
            cells.pop()
        margin = min(margin, next(column for column, cell in enumerate(cells) if cell.strip()))
        width = max(width, len(cells))
        kept.append((line, _JOINT.join(cells)))
        require_size_limit(max(len(cells) - margin, len(kept)) - 1, source.place(line))
    if not kept:
        raise source.error(f"there is no matrix; give {size} rows of {size} distances")
    if margin:
        kept = [(line, text.split(_JOINT, margin)[-1]) for line, text in kept]
    return _Grid(kept, width - margin)


def _is_title(cells: list[str], index: IdIndex, size: int) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    if len(filled) >= max(size, 3):
        return False
    return 2 * sum(is_number(cell) or index.find(cell) is not None for cell in filled) <= len(filled)


def _locate_nodes(
    source: Source, grid: _Grid, ids: Sequence[NodeId], index: IdIndex
) -> tuple[list[int], list[int]]:
    """The row and the column of each node."""
    size = len(ids)
    top = grid.cells(0)
    side = [text.partition(_JOINT)[0] for _, text in grid.rows]
    height = len(side)
    has_corner = grid.width > size and not is_number(top[0]) and index.find(top[0]) is None
    has_top = _are_labels(top, index, size, spare_line=height > size or has_corner)
    has_side = _are_labels(side, index, size, spare_line=grid.width > size)
    if has_top and has_side and not top[-1] and top[0].strip() and top[0] in side[1:]:
        top = ["", *top[:-1]]  # R leaves out the corner cell
    if has_top and not top[-1]:
        raise source.error(
            "the row has more cells than there are column labels; label every column, "
            "and put quotes round any name or number that holds the delimiter",
            next(line for line, text in grid.rows if text.count(_JOINT) + 1 == grid.width),
        )

    first_line = grid.rows[0][0]
    rows = columns = None
    if has_top:
        labels = [(first_line, label) for label in top[has_side:]]
        columns = [has_side + found for found in _match(source, labels, ids, index, "column")]
    if has_side:
        labels = [(grid.rows[row][0], side[row]) for row in range(has_top, height)]
        rows = [has_top + found for found in _match(source, labels, ids, index, "row")]
    shape = height - has_top, grid.width - has_side
    fits = shape[0] == shape[1] if has_top or has_side else shape == (size, size)
    if not (fits or (has_top and has_side)):
        raise source.error(
            f"the matrix has {shape[0]} rows and {shape[1]} columns of distances, for {size} nodes; give a "
            "square matrix with a row for each node, or copy the file again if it is truncated",
            first_line,
        )
    # A side without labels is in the order of the other.
    if rows is None:
        rows = list(range(size)) if columns is None else [column + 1 for column in columns]
    return rows, columns or [row + has_side for row in rows]


def _are_labels(cells: list[str], index: IdIndex, size: int, *, spare_line: bool) -> bool:
    """Words are labels. Numbers are labels if they are ids, and the matrix is large enough without them."""
    filled = [cell for cell in cells[1:] if cell.strip()]
    words = sum(not is_number(cell) and cell.strip().lower() not in ("nan", "inf") for cell in filled)
    found = {index.find(cell) for cell in cells} - {None}
    return 2 * words > len(filled) or (spare_line and 2 * len(found) > size)


def _match(source: Source, labels: list[Line], ids: Sequence[NodeId], index: IdIndex, what: str) -> list[int]:
    """Where each node's label is. Places that are not nodes of the game may be in the matrix too."""
    nodes = [index.find(label) for _, label in labels]
    if repeat := first_repeat(-1 - at if node is None else node for at, node in enumerate(nodes)):
        line, label = labels[repeat[1]]
        raise source.error(f"two {what}s are labelled {quoted(id_key(label))}; keep one", line)
    where = {node: at for at, node in enumerate(nodes)}
    for node, name in enumerate(ids):
        if node not in where:
            line, stranger = labels[where.get(None, -1)]
            hint = f" (one is {quoted(stranger.strip())})" if None in where else ""
            raise source.error(
                f"no {what} is labelled {quoted(name)}{hint}; label the matrix with the instance's ids, "
                "or copy the file again if it is truncated",
                line,
            )
    return [where[node] for node in range(len(ids))]
