"""The orienteering paths of Tsiligirides, and the paths and teams of Chao, Golden and Wasil.

A file of paths starts with the length limit and the number of routes, and runs from the first point to the
second. A file of teams starts with the lines n, m and tmax, and runs from the first point to the last. Each
further line has x, y and a score, and distances are not rounded.
"""

import numpy as np

from oig.formats.benchmarks.numbered import TRUNCATED, NumberedLines, token_rows
from oig.formats.cells.numbers import is_number
from oig.formats.containers.sheet import Row, Sheet
from oig.formats.instance import Instance
from oig.formats.metrics import PLANE


def first_line_of_path(sheet: Sheet) -> int | None:
    """Where the instance starts, if the sheet is one: two numbers, and then two rows of three."""
    rows = token_rows(sheet.sample)
    numeric = [at for at, (_, tokens) in enumerate(rows) if len(tokens) > 1 and all(map(is_number, tokens))]
    if not numeric or numeric[1:3] != [numeric[0] + 1, numeric[0] + 2]:
        return None
    (line, head), *points = rows[numeric[0] : numeric[0] + 3]
    return line if len(head) == 2 and head[1].isdecimal() and all(len(p) == 3 for _, p in points) else None


def first_line_of_team(sheet: Sheet) -> int | None:
    rows = token_rows(sheet.sample)
    keys = [tokens[0].casefold() if len(tokens) == 2 else "" for _, tokens in rows]
    return next((line for at, (line, _) in enumerate(rows) if keys[at : at + 3] == ["n", "m", "tmax"]), None)


def read_path(sheet: Sheet, start: int) -> Instance:
    lines = NumberedLines(sheet, start, 1)
    return _instance(sheet, lines, lines.routes(lines.head[0]), (lines.head[0], 0), end=1)


def read_team(sheet: Sheet, start: int) -> Instance:
    lines = NumberedLines(sheet, start, 3)
    size, routes, limit = lines.head
    lines.require_points(size[1][-1], size[0])
    return _instance(sheet, lines, lines.routes(routes), (limit, -1), end=len(lines.points) - 1)


def _instance(
    sheet: Sheet, lines: NumberedLines, routes: int, limit_at: tuple[Row, int], end: int
) -> Instance:
    source = sheet.source
    for line, tokens in lines.points:
        if len(tokens) != 3:
            raise source.error(f"a point needs x, y and a score; correct the line, {TRUNCATED}", line)
    limit = lines.column("the length limit", limit_at[1], [limit_at[0]])
    x, y, scores = (lines.column(what, index) for index, what in enumerate(("x", "y", "the score")))
    lines.numbers.settle()
    points = np.column_stack([x, y])
    paths = "an orienteering path" if routes == 1 else f"{routes} orienteering paths"
    return Instance(
        source=source,
        name=source.unpacked_name.stem,
        ids=list(range(1, len(points) + 1)),
        metric=PLANE,
        geometry=points,
        coordinates=points,
        geographic=False,
        prizes=scores,
        end=end,
        budget=float(limit[0]),
        routes=routes,
        understood=[source.part, f"{paths} from point 1 to point {end + 1}, with x, y and a score a line"],
    )
