"""Orienteering with time windows, on the maps of Solomon and of Cordeau, Gendreau and Laporte.

After two lines of header, each has id, x, y, service, score, ..., open and close. The first is the depot.
The published values (Righini and Salani 2009) round distances down: to one decimal on Solomon's maps, whose
first number is 4, and to two on the others.
"""

import numpy as np

from oig.formats.benchmarks.numbered import TRUNCATED, NumberedLines, token_rows
from oig.formats.cells.numbers import is_number
from oig.formats.containers.sheet import Sheet
from oig.formats.instance import Instance
from oig.formats.metrics import HUNDREDTHS, TENTHS
from oig.formats.times import Time
from oig.model.values import first_repeat

_FIXED_FIELDS = 9  # The seventh says how many more there are before the window.


def first_line(sheet: Sheet) -> int | None:
    """Where the instance starts, if the sheet is one: four whole numbers, two numbers, and the depot."""
    rows = [(line, tokens) for line, tokens in token_rows(sheet.sample) if all(map(is_number, tokens))]
    if [len(tokens) for _, tokens in rows[:3]] != [4, 2, _FIXED_FIELDS]:
        return None
    return rows[0][0] if all(map(str.isdecimal, rows[0][1])) else None


def read(sheet: Sheet, start: int) -> Instance:
    source, lines = sheet.source, NumberedLines(sheet, start, 2)
    head = lines.head[0][1]
    for line, tokens in lines.points:
        is_whole = len(tokens) >= _FIXED_FIELDS and tokens[6] == str(len(tokens) - _FIXED_FIELDS)
        if not (is_whole and tokens[0].isdecimal() and len(tokens[0]) < 16):
            raise source.error(
                "a point needs its number, x, y, service, score, a frequency, a list, open and close; "
                f"correct the line, {TRUNCATED}",
                line,
            )
    lines.require_points("".join(head[2:3]), start, besides_depot=True)
    ids = [int(tokens[0]) for _, tokens in lines.points]
    if repeat := first_repeat(ids):
        raise source.error(
            f"point {ids[repeat[0]]} occurs twice; give each its own number", lines.points[repeat[1]][0]
        )
    fields = {"x": 1, "y": 2, "the service": 3, "the score": 4, "the open": -2, "the close": -1}
    x, y, service, scores, opens, closes = (lines.column(what, index) for what, index in fields.items())
    lines.numbers.settle()
    points = np.column_stack([x, y])
    return Instance(
        source=source,
        name=source.unpacked_name.stem,
        ids=list(ids),
        metric=TENTHS if head[0] == "4" else HUNDREDTHS,
        geometry=points,
        coordinates=points,
        geographic=False,
        prizes=scores,
        service=service,
        hours=[
            [(Time(first), Time(last))] for first, last in zip(opens.tolist(), closes.tolist(), strict=True)
        ],
        understood=[source.part, "orienteering with time windows, with service, a score and hours a line"],
    )
