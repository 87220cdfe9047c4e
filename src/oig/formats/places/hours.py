"""The opening hours in a table of places."""

from oig.formats.cells.moments import ALWAYS_WORDS, NEVER_WORDS, clock_minutes, spans_in
from oig.formats.cells.numbers import is_number
from oig.formats.places.columns import LATER_RANK
from oig.formats.table import Table
from oig.formats.times import TimeColumn, WrittenHours
from oig.model.values import NodeId, quoted

_PAIRS = (("open", "close"), ("second open", "second close"))


class HoursColumns:
    """Making it reads the cells. `hours` gives their meaning, once the table's numbers are settled."""

    def __init__(self, table: Table, ids: list[NodeId]) -> None:
        self._table, self._names = table, list(map(quoted, ids))
        self._closed: set[int] = set()
        self._bounds = {role: self._bound_column(role) for pair in _PAIRS for role in pair}
        self._span_rows: list[int] = []
        self._spans = self._span_column()

    def hours(self) -> WrittenHours | None:
        if not (self._spans or any(self._bounds.values())):
            return None
        hours: WrittenHours = [[] for _ in self._names]
        for pair in _PAIRS:
            firsts, lasts = (
                column.times() if (column := self._bounds[role]) else [None] * len(hours) for role in pair
            )
            for spans, first, last in zip(hours, firsts, lasts, strict=True):
                if first or last:
                    spans.append((first, last))
        for row in sorted({*self._span_rows, *self._closed}):
            if hours[row]:
                raise self._table.source.error(
                    f"{self._names[row]} has an open or a close, and other hours as well; keep one",
                    self._table.lines[row],
                )
        times = self._spans.times() if self._spans else []
        for row, first, last in zip(self._span_rows, times[::2], times[1::2], strict=True):
            hours[row].append((first, last))
        return [spans or ([] if row in self._closed else [(None, None)]) for row, spans in enumerate(hours)]

    def _cells(self, column: int) -> list[str]:
        cells = self._table.cells[column]
        self._closed |= {row for row, cell in enumerate(cells) if cell.casefold() in NEVER_WORDS}
        return ["" if cell.casefold() in NEVER_WORDS | ALWAYS_WORDS else cell for cell in cells]

    def _bound_column(self, role: str) -> TimeColumn | None:
        table = self._table
        if (column := table.column(role)) is None:
            return None
        cells = self._cells(column)
        if {"1"} <= set(cells) <= {"0", "1", ""}:
            table.source.warn(
                f"the column {quoted(table.titles[column])} holds only 0 and 1, which are read as times; "
                "rename it if they mean no and yes",
                table.line,
            )
        return TimeColumn(table, column, list(enumerate(cells)), self._names)

    def _span_column(self) -> TimeColumn | None:
        table = self._table
        if (claim := table.best_claim("windows")) is None:
            return None
        if claim[0] > LATER_RANK and not all(map(_is_hours, table.cells[claim[1]])):
            del table.claims[
                "windows"
            ]  # A title such as "hours" may mean something else, and gets a warning.
            return None
        column = table.column("windows")
        assert column is not None
        bounds: list[tuple[int, str]] = []
        for row, cell in enumerate(self._cells(column)):
            if (spans := spans_in(cell) if cell else []) is None:
                raise table.cell_error(
                    column,
                    row,
                    f"is {quoted(cell)} for {self._names[row]}; write spans such as 09:00-12:00; 14:00-17:00",
                )
            self._span_rows += [row] * len(spans)
            bounds += [(row, bound) for span in spans for bound in span]
        return TimeColumn(table, column, bounds, self._names)


def _is_hours(cell: str) -> bool:
    if cell.casefold() in ALWAYS_WORDS | NEVER_WORDS:
        return True
    spans = spans_in(cell)
    return spans is not None and all(
        is_number(bound) or clock_minutes(bound) >= 0 for span in spans for bound in span
    )
