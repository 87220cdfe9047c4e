"""What the benchmark formats share that are only lines of numbers."""

from itertools import islice

from oig.formats.cells.numbers import NumberReader, cell_problem
from oig.formats.containers.sheet import Row, Sheet
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.routes import MOST_ROUTES
from oig.model.values import Floats, quoted

_MOST_TOKENS = 100
TRUNCATED = "or copy the file again if it is truncated"


def token_rows(rows: list[Row]) -> list[Row]:
    """Tabs and spaces may be mixed."""
    split = ((line, " ".join(cells).split(maxsplit=_MOST_TOKENS)[:_MOST_TOKENS]) for line, cells in rows)
    return [(line, tokens) for line, tokens in split if tokens]


class NumberedLines:
    """The `head` lines of an instance, and a row for each point. Call `numbers.settle` once all are read."""

    def __init__(self, sheet: Sheet, start: int, head_lines: int) -> None:
        self.source, self.numbers = sheet.source, NumberReader(sheet)
        rows = [
            row
            for each in islice(sheet.rows(start), MAX_NODES + head_lines + 1)
            for row in token_rows([each])
        ]
        self.head, self.points = rows[:head_lines], rows[head_lines:]
        require_size_limit(len(self.points), self.source.place(rows[-1][0] if rows else start))
        if len(self.points) < 2:
            raise self.source.error(f"there are fewer than two points; add them, {TRUNCATED}", start)

    def column(self, what: str, index: int, rows: list[Row] | None = None) -> Floats:
        rows = rows or self.points
        cells, lines = [tokens[index] for _, tokens in rows], [line for line, _ in rows]
        values = self.numbers.read(what, cells, lines)
        for cell, line, value in zip(cells, lines, values.tolist(), strict=True):
            if problem := cell_problem(cell, value, signed=what in "xy"):
                raise self.source.error(f"{what} {problem}", line)
        return values

    def routes(self, row: Row) -> int:
        """The number at the end of the row."""
        line, (*_, text) = row
        if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MOST_ROUTES):
            raise self.source.error(
                f"the number of routes is {quoted(text)}; give 1 to {MOST_ROUTES:,}", line
            )
        return int(text)

    def require_points(self, stated: str, line: int, *, besides_depot: bool = False) -> None:
        found = len(self.points) - besides_depot
        if stated.lstrip("0") != str(found):
            raise self.source.error(
                f"the file states {quoted(stated)} points and has {found}; correct that, {TRUNCATED}", line
            )
