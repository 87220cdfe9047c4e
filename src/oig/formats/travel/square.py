"""A square matrix: the row is from, and the column is to."""

from collections.abc import Callable
from itertools import repeat

import numpy as np

from oig.formats.containers.sheet import Sheet
from oig.formats.instance import Travel
from oig.formats.source import Source
from oig.formats.travel.amounts import TravelCells, cell_fault, first_unreadable, mirror
from oig.formats.travel.grid import Grid, locate_places, read_grid
from oig.formats.travel.labels import Labels
from oig.model.values import Floats, quoted


def read_square(sheet: Sheet, labels: Labels) -> Travel:
    source, ids = sheet.source, labels.ids
    grid = read_grid(sheet, labels)
    rows, columns = locate_places(source, grid, labels)
    reader = TravelCells(sheet)
    matrix, diagonal = np.empty((len(ids), len(ids))), np.empty(len(ids))
    in_order = columns == list(range(columns[0], columns[-1] + 1))
    for node, row in enumerate(rows):
        line, cells = grid.rows[row][0], grid.cells(row)
        cells = cells[columns[0] : columns[-1] + 1] if in_order else [cells[column] for column in columns]
        reader.read([cells[node]], [line], out=diagonal[node : node + 1])
        cells[node] = "0"
        if (other := first_unreadable(reader.read(cells, repeat(line), out=matrix[node]))) is not None:
            raise source.error(
                f"the distance from {quoted(ids[node])} to {quoted(ids[other])}, in column "
                f"{columns[other] + 1}, {cell_fault(cells[other].strip())}",
                line,
            )
    labelling = " and ".join(dict.fromkeys(labels.understood)) or "in the order of the places"
    understood = [f"a matrix {labelling}", *reader.settle()]
    if (loops := (diagonal > 0) & (diagonal < np.inf)).any():
        line = grid.rows[rows[int(loops.argmax())]][0]
        source.warn("the distance from a node to itself is not 0; the diagonal is ignored", line)
    if not source.format_1 and _is_half(sheet, matrix, grid, rows, columns):
        mirror(matrix)
        understood.append("one half mirrored")
    elif not sheet.trims_rows:
        _check_short_rows(source, grid, rows, columns, diagonal)
    return Travel(source, matrix, reader.unit, understood)


def _is_half(sheet: Sheet, matrix: Floats, grid: Grid, rows: list[int], columns: list[int]) -> bool:
    """Whether all that is above the file's diagonal, or all that is below it, stands for "see the other"."""
    source, order = sheet.source, np.argsort(rows)

    def all_above(order: np.ndarray, holds: Callable[[Floats], np.ndarray]) -> bool:
        return all(holds(matrix[node, order[at:]]).all() for at, node in enumerate(order, 1))

    for one_way, other_way in ((order, order[::-1]), (order[::-1], order)):
        if all_above(one_way, np.isnan) and not all_above(other_way, np.isnan):
            if grid.lengths[rows[order[-1]]] < max(columns) and one_way is order and not sheet.trims_rows:
                return False  # The last row of the lower half is cut off.
            if filler := grid.cells(rows[one_way[0]])[columns[one_way[-1]]].strip():
                source.warn(
                    f"half of the matrix is {quoted(filler)}, so the other half is mirrored; "
                    "write Inf there if travel is one-way"
                )
            return True
        is_zeros = len(order) > 2 and all_above(one_way, lambda values: values == 0)
        if is_zeros and 4 * np.count_nonzero(matrix > 0) > len(order) * (len(order) - 1):
            source.warn(
                "half of the matrix is zeros, so the other half is mirrored; leave it empty to say so"
            )
            return True
    return False


def _check_short_rows(
    source: Source, grid: Grid, rows: list[int], columns: list[int], diagonal: Floats
) -> None:
    """An empty cell is no connection. A cell that is not there at all may have been lost."""
    outermost = sorted(columns)[-2:]
    short = [
        (row, row == len(grid.rows) - 1 or diagonal[node] != 0)
        for node, row in enumerate(rows)
        if any(grid.lengths[row] <= column != columns[node] for column in outermost)
    ]
    if short:
        row, is_damaged = max(short, key=lambda pair: pair[1])
        problem, line = f"the row has {grid.lengths[row]} of {grid.width} cells", grid.rows[row][0]
        if is_damaged:
            raise source.error(
                f"{problem}; write NA for no connection, or copy the file again if it is truncated", line
            )
        source.warn(f"{problem}; the cells that a row lacks count as no connection", line)
