"""The orienteering paths of Tsiligirides, and of Chao, Golden and Wasil.

The first line has the length limit and the number of routes, and each further one x, y and a score. The route
runs from the first point to the second, and distances are not rounded.
"""

from itertools import islice

import numpy as np

from oig.formats.cells.numbers import NumberReader, cell_problem, is_number, number_in
from oig.formats.containers.sheet import Sheet
from oig.formats.instance import Instance
from oig.formats.metrics import PLANE
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.values import Floats, quoted


def first_line(sheet: Sheet) -> int | None:
    """Where the instance starts, if the sheet is one: two numbers, and then two rows of three."""
    rows = [(line, tokens) for line, cells in sheet.sample if (tokens := _tokens(cells))]
    numeric = [at for at, (_, tokens) in enumerate(rows) if len(tokens) > 1 and all(map(is_number, tokens))]
    if not numeric or numeric[1:3] != [numeric[0] + 1, numeric[0] + 2]:
        return None
    (line, head), *points = rows[numeric[0] : numeric[0] + 3]
    return line if len(head) == 2 and head[1].isdecimal() and all(len(p) == 3 for _, p in points) else None


def read_orienteering(sheet: Sheet, start: int) -> Instance:
    source, numbers = sheet.source, NumberReader(sheet)
    (_, head), *rows = (
        (line, _tokens(cells)[:4]) for line, cells in islice(sheet.rows(start), MAX_NODES + 2)
    )
    require_size_limit(len(rows), source.place(rows[-1][0] if rows else start))
    if len(head) != 2 or number_in(head[1]) != 1 or len(rows) < 2:
        raise source.error(f"the file is for {quoted(head[-1])} routes, and the game has one; write 1", start)
    for line, tokens in rows:
        if len(tokens) != 3:
            raise source.error(
                "a point needs x, y and a score; correct the line, or copy the file again if it is truncated",
                line,
            )

    def read(what: str, cells: list[str], lines: list[int]) -> Floats:
        values = numbers.read(what, cells, lines)
        for cell, line, value in zip(cells, lines, values.tolist(), strict=True):
            if problem := cell_problem(cell, value, signed=what in "xy"):
                raise source.error(f"{what} {problem}", line)
        return values

    limit = read("the length limit", head[:1], [start])
    x, y, scores = (
        read(what, [tokens[column] for _, tokens in rows], [line for line, _ in rows])
        for column, what in enumerate(("x", "y", "the score"))
    )
    numbers.settle()
    points = np.column_stack([x, y])
    return Instance(
        source=source,
        name=source.unpacked_name.stem,
        ids=list(range(1, len(rows) + 1)),
        metric=PLANE,
        geometry=points,
        coordinates=points,
        geographic=False,
        prizes=scores,
        end=1,
        budget=float(limit[0]),
        understood=[
            source.part,
            "an orienteering path from point 1 to point 2, with x, y and a score a line",
        ],
    )


def _tokens(cells: list[str]) -> list[str]:
    """Tabs and spaces may be mixed."""
    return " ".join(cells).split()
