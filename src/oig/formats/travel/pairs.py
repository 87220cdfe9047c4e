"""A row for each pair of places, as r5, QNEAT3, ArcGIS and SQL give it. An absent pair has no connection."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from oig.formats.cells.durations import SECONDS_IN
from oig.formats.cells.titles import TIME_WORDS, squashed, unit_of, words_of
from oig.formats.containers.sheet import Row, Sheet
from oig.formats.instance import Travel
from oig.formats.source import Source
from oig.formats.travel.amounts import TravelCells, cell_fault, first_unreadable, is_amount, is_missing
from oig.formats.travel.labels import Labels
from oig.model.matrix import require_size_limit
from oig.model.values import Floats, plain, quoted

_NAMING = (
    "(?:place|node|stop|point|site|location|loc|zone|city|station)?"
    "(?:id|oid|fid|vid|name|index|idx|no|code|label)?"
)
_ENDS = [
    re.compile(
        f"(?:from|origins?|orig|sources?|src|start|input|in|o|i|u){_NAMING}|{_NAMING}(?:from|origin|source|start)"
    ),
    re.compile(
        f"(?:to|destinations?|dest|dst|targets?|end|near|d|j|v){_NAMING}|{_NAMING}(?:to|destination|dest|target|end)"
    ),
]
_NOT_A_COST = re.compile(
    r"\b([fo]?id|objectid|rank|seq|index|unnamed|name|lat|latitude|lon|lng|longitude|x|y|departure|arrival)\b"
)
_BATCH_ROWS = 2000
_MOST_REPEATS = 4
_WIDEST = 100  # columns

Codes = NDArray[np.int16]


@dataclass(frozen=True)
class Layout:
    """The titles, the line of the first pair, and the columns of from and to."""

    titles: list[str]
    first_line: int
    ends: tuple[int, int]


def find_layout(sheet: Sheet, labels: Labels) -> Layout | None:
    for at, (line, titles) in enumerate(sheet.sample):
        if not 3 <= sum(map(bool, titles)) <= _WIDEST:
            continue
        # In a square matrix, Start and End may be places.
        claims = [
            [
                column
                for column, title in enumerate(titles)
                if end.fullmatch(squashed(title)) and not labels.knows(title)
            ]
            for end in _ENDS
        ]
        if all(claims):
            body = sheet.sample[at + 1 :]
            start, end = (
                max(columns, key=lambda column: sum(map(labels.knows, _column(body, column))))
                for columns in claims
            )
            return Layout([title.strip() for title in titles], line + 1, (start, end))
    return _untitled_layout(sheet, labels)


def _untitled_layout(sheet: Sheet, labels: Labels) -> Layout | None:
    """Three columns under unknown titles or none, with more rows or more names than a square has."""
    rows = [(line, cells) for line, cells in sheet.sample if len(cells) > 1]
    titles = ["from", "to", "the third column"]
    if rows and len(rows[0][1]) == 3 and not is_amount(rows[0][1][2]) and not labels.knows(rows[0][1][1]):
        titles = rows.pop(0)[1]
    if not rows or not all(
        len(cells) == 3 and labels.knows(cells[0]) and labels.knows(cells[1]) for _, cells in rows
    ):
        return None
    has_names = not any(is_amount(cells[1]) for _, cells in rows)
    return Layout(titles, rows[0][0], (0, 1)) if has_names or len(rows) > 4 else None


def read_pairs(sheet: Sheet, layout: Layout, labels: Labels) -> Travel:
    source = sheet.source
    cost = _cost_column(sheet, layout)
    reader = TravelCells(sheet, layout.titles[cost])
    codes: dict[str, int] = {}
    first_lines: list[int] = []
    batches: list[tuple[Codes, Codes, Floats]] = []
    for lines, starts, ends, costs in _batches(sheet, layout, cost):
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
    understood = [f"{chosen} from {start} to {end}", *labels.understood, *notes]
    return Travel(source, matrix, reader.unit, understood)


def _cost_column(sheet: Sheet, layout: Layout) -> int:
    body = [row for row in sheet.sample if row[0] >= layout.first_line]
    titles = {
        column: title
        for column, title in enumerate(layout.titles)
        if title
        and column not in layout.ends
        and not _NOT_A_COST.search(" ".join(words_of(title)))
        and not any(end.fullmatch(squashed(title)) for end in _ENDS)
    }
    filled = [
        column for column in titles if any(is_amount(c) or is_missing(c) for c in _column(body, column))
    ]
    candidates = filled or list(titles)
    totals = {column for column in candidates if re.match("total|agg|.*total$", squashed(titles[column]))}
    times = {column for column in candidates if _is_time(titles[column])}
    lengths = {
        column
        for column in totals - times
        if re.search("dist|length", squashed(titles[column])) or unit_of(titles[column])
    }
    plainly = {column for column in candidates if squashed(titles[column]) == "total"}
    for choice in (
        set(candidates),
        plainly,
        totals & times,
        (totals - lengths) | times,
        totals if not times else set(),
    ):
        if len(choice) == 1:
            return choice.pop()
    names = ", ".join(quoted(titles[column]) for column in candidates[:8])
    problem = f"any of {names} could be the distance; keep one, or title it 'total'"
    raise sheet.source.error(
        problem if candidates else "no column has the distances; add one", layout.first_line - 1
    )


def _is_time(title: str) -> bool:
    return (
        unit_of(title) in SECONDS_IN
        or bool(TIME_WORDS.intersection(words_of(title)))
        or "time" in title.lower()
    )


def _column(rows: list[Row], column: int) -> list[str]:
    return [cells[column] if column < len(cells) else "" for _, cells in rows]


def _batches(
    sheet: Sheet, layout: Layout, cost: int
) -> Iterator[tuple[list[int], list[str], list[str], list[str]]]:
    """The lines, the two places and the cost of some rows at a time."""
    rows, width, needed = sheet.rows(layout.first_line), len(layout.titles), max(*layout.ends, cost) + 1
    while batch := [
        (line, _fitted(sheet, line, cells, needed, width)) for line, cells in islice(rows, _BATCH_ROWS)
    ]:
        starts, ends = ([cells[column].strip() for _, cells in batch] for column in layout.ends)
        yield [line for line, _ in batch], starts, ends, [cells[cost] for _, cells in batch]


def _fitted(sheet: Sheet, line: int, cells: list[str], needed: int, width: int) -> list[str]:
    if needed <= len(cells) <= width:
        return cells
    if not sheet.trims_rows and (len(cells) < needed or any(map(str.strip, cells[width:]))):
        raise sheet.source.error(
            f"the row has {len(cells)} cells and the header has {width}; put quotes round any name or number "
            "that holds the delimiter, or copy the file again if it is truncated",
            line,
        )
    return (cells + [""] * needed)[:needed]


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
                f"{plain(values[at])}; "
                "keep one row for each pair"
            )
    np.fill_diagonal(matrix, 0)
    return matrix
