"""A row for each pair of places, as r5, QNEAT3, ArcGIS and SQL give it. An absent pair has no connection."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from oig.formats.containers.sheet import Row, Sheet
from oig.formats.instance import Travel
from oig.formats.source import Source
from oig.formats.travel.amounts import TravelCells, cell_fault, first_unreadable
from oig.formats.travel.labels import Labels
from oig.formats.travel.pair_columns import Layout, cost_column, split_name
from oig.model.matrix import require_size_limit
from oig.model.values import Floats, plain, quoted

_BATCH_ROWS = 2000
_MOST_REPEATS = 4
# What a database's console prints under the header and after the last row.
_RULE_OR_COUNT = re.compile(r"[-+=: ]+|\(\d+ rows?( affected)?\)")

Codes = NDArray[np.int16]


def read_pairs(sheet: Sheet, layout: Layout, labels: Labels) -> Travel:
    source = sheet.source
    cost = cost_column(sheet, layout)
    reader = TravelCells(sheet, layout.titles[cost])
    codes: dict[str, int] = {}
    first_lines: list[int] = []
    batches: list[tuple[Codes, Codes, Floats]] = []
    for lines, starts, ends, costs in _batches(sheet, layout, cost, labels):
        for names in (starts, ends):
            for name in [name for name in dict.fromkeys(names) if name not in codes]:
                codes[name] = len(codes)
                first_lines.append(lines[names.index(name)])
        require_size_limit(len(codes), source.place(lines[-1]))
        values = reader.read(costs, lines)
        if (row := first_unreadable(values)) is not None:
            pair = f"from {quoted(starts[row])} to {quoted(ends[row])}"
            raise source.error(f"the distance {pair} {cell_fault(costs[row].strip())}", lines[row])
        start_codes, end_codes = (
            np.fromiter(map(codes.__getitem__, names), np.int16) for names in (starts, ends)
        )
        batches.append((start_codes, end_codes, values))
        if (len(batches) - 1) * _BATCH_ROWS > _MOST_REPEATS * len(codes) ** 2:
            raise source.error("the same pairs come again and again; keep one row for each", lines[-1])
    if not batches:
        raise source.error("there are no rows below the header; add one for each pair", layout.first_line - 1)
    if "" in codes:
        raise source.error("a place of the pair is empty; name it or remove the row", first_lines[codes[""]])
    notes = reader.settle()
    named = list(zip(first_lines, codes, strict=True))
    nodes = _nodes(source, named, labels)
    matrix = _assembled(source, batches, nodes, labels)
    if nodes.min() < 0 and np.isnan(matrix).any():  # A misspelt name would cost a connection.
        line, stranger = named[int(nodes.argmin())]
        source.warn(
            f"{quoted(stranger)} is no place of the game, so its rows are ignored; check its spelling", line
        )
    start, end, chosen = (quoted(layout.titles[column]) for column in (*layout.ends, cost))
    understood = [
        f"{chosen} from {start} to {end}" if start != end else f"{chosen} of each {start}",
        *labels.understood,
        *notes,
    ]
    return Travel(source, matrix, reader.unit, understood)


def _batches(
    sheet: Sheet, layout: Layout, cost: int, labels: Labels
) -> Iterator[tuple[list[int], list[str], list[str], list[str]]]:
    """The lines, the two places and the cost of some rows at a time."""
    rows = _whole_rows(sheet, layout, needed=max(*layout.ends, cost) + 1)
    while batch := list(islice(rows, _BATCH_ROWS)):
        starts, ends = ([cells[column].strip() for _, cells in batch] for column in layout.ends)
        if layout.ends[0] == layout.ends[1]:
            starts, ends = map(list, zip(*(split_name(name, labels) for name in starts), strict=True))
        yield [line for line, _ in batch], starts, ends, [cells[cost] for _, cells in batch]


def _whole_rows(sheet: Sheet, layout: Layout, needed: int) -> Iterator[Row]:
    width = len(layout.titles)
    for line, cells in sheet.rows(layout.first_line):
        if needed <= len(cells) <= width and not cells[0].startswith("--"):
            yield line, cells
        elif _RULE_OR_COUNT.fullmatch("".join(cells).strip()):
            continue
        elif sheet.trims_rows or (len(cells) >= needed and not any(map(str.strip, cells[width:]))):
            yield line, (cells + [""] * needed)[:needed]
        else:
            raise sheet.source.error(
                f"the row has {len(cells)} cells and the header has {width}; put quotes round any name or "
                "number that holds the delimiter, or copy the file again if it is truncated",
                line,
            )


def _nodes(source: Source, names: list[tuple[int, str]], labels: Labels) -> NDArray[np.intp]:
    """The place of each name, or -1 for one that is not in the game."""
    nodes = np.full(len(names), -1)
    texts = [name for _, name in names]
    if labels.only_count(texts):
        labels.note_counting(source, names)
        nodes[labels.counting_order(texts)] = range(labels.size)
    else:
        found = labels.locate(source, names, "pair", all_places=False)
        nodes[list(found)] = list(found.values())
    return nodes


def _assembled(
    source: Source, batches: list[tuple[Codes, Codes, Floats]], nodes: NDArray[np.intp], labels: Labels
) -> Floats:
    matrix = np.full((labels.size, labels.size), np.nan)
    for start_codes, end_codes, values in batches:
        starts, ends = nodes[start_codes], nodes[end_codes]
        kept = (starts >= 0) & (ends >= 0) & (starts != ends)
        pairs, values = (starts[kept], ends[kept]), np.where(np.isnan(values), np.inf, values)[kept]
        earlier = matrix[pairs]
        matrix[pairs] = values
        others = np.where(np.isnan(earlier) | (earlier == values), matrix[pairs], earlier)
        if (clashes := others != values).any():
            at = int(clashes.argmax())
            start, end = (quoted(labels.ids[places[at]]) for places in pairs)
            raise source.error(
                f"the pair from {start} to {end} is there twice, as {plain(others[at])} and "
                f"{plain(values[at])}; keep one row for each pair"
            )
    np.fill_diagonal(matrix, 0)
    return matrix
