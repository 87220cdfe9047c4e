"""A sheet as a table: where its header is, and which column has which role. A vocabulary names the roles."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from oig.errors import InputError
from oig.formats.cells.durations import SECONDS_IN, minutes_in
from oig.formats.cells.numbers import NumberReader, cell_problem
from oig.formats.cells.titles import short_clock_of, unit_of
from oig.formats.containers.sheet import Sheet
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.values import Floats, quoted

# A title's role and rank. A column gives way to another of the same role with a lower rank.
Vocabulary = Callable[[str], tuple[str, int] | None]

TOTAL_LABEL = re.compile(r"(grand |sub)?totals?:?|sum:?", re.IGNORECASE)
_MOST_TITLES = 500  # that are looked at to find the header
# Of the columns without a role, this many are kept, and this much of each cell.
_SPARE_COLUMNS, _SPARE_CHARACTERS = 50, 300


@dataclass(frozen=True)
class Header:
    line: int
    roles: frozenset[str]
    score: tuple[int, int, int]


def find_header(sheet: Sheet, vocabulary: Vocabulary) -> Header | None:
    """The row with the most roles, then the most under their first titles; the earliest of equals."""
    headers = []
    for line, row in sheet.sample:
        cells = [cell for cell in row if cell][:_MOST_TITLES]
        meanings = set(filter(None, map(vocabulary, cells)))
        roles = frozenset(role for role, _ in meanings)
        # Prose has spaces too, so they are a delimiter only between known titles.
        if roles and (sheet.delimiter != " " or len(roles) == len(cells)):
            headers.append(Header(line, roles, (len(roles), sum(rank == 0 for _, rank in meanings), -line)))
    return max(headers, key=lambda header: header.score, default=None)


class Table:
    """At most MAX_NODES rows under a header. Call `numbers.settle` once all numbers are read."""

    def __init__(self, sheet: Sheet, header: Header, vocabulary: Vocabulary) -> None:
        self.sheet, self.source, self.line = sheet, sheet.source, header.line
        self.numbers = NumberReader(sheet)
        self.used: dict[int, str] = {}  # What each column was taken for.
        rows = sheet.rows(header.line)
        self.titles = [cell.strip() for cell in next(rows, (0, [""]))[1]]
        self.claims = {role: [(-1, column)] for role, column in sheet.fixed_roles.items()}
        for column, title in enumerate(self.titles):
            if column not in sheet.fixed_roles.values() and (meaning := vocabulary(title)):
                self.claims.setdefault(meaning[0], []).append((meaning[1], column))
        claimed = {column for claims in self.claims.values() for _, column in claims}
        self.spare = [column for column in range(len(self.titles)) if column not in claimed][:_SPARE_COLUMNS]
        self.cells: dict[int, list[str]] = {column: [] for column in (*claimed, *self.spare)}
        self.lines: list[int] = []
        self._widths: list[int] = []
        for line, cells in islice(rows, MAX_NODES + 1):
            self._require_aligned(line, cells)
            self.lines.append(line)
            self._widths.append(len(cells))
            for column, kept in self.cells.items():
                cell = cells[column].strip() if column < len(cells) else ""
                kept.append(cell if column in claimed else cell[:_SPARE_CHARACTERS])
        if not self.lines:
            raise self.error("there are no rows below the header; add them")
        require_size_limit(len(self.lines), self.source.place(self.lines[-1]))

    def error(self, message: str) -> InputError:
        return self.source.error(message, self.line)

    def cell_error(self, column: int, row: int, problem: str) -> InputError:
        return self.source.error(
            f"the cell in column {quoted(self.titles[column])} {problem}", self.lines[row]
        )

    def best_claim(self, role: str) -> tuple[int, int] | None:
        """The rank and the column of the likeliest title."""
        return min(self.claims.get(role, ()), default=None)

    def column(self, role: str, *, quietly: bool = False) -> int | None:
        """The role's column, which now counts as used."""
        if role not in self.claims:
            return None
        (rank, column), *rivals = sorted(self.claims[role])
        if rivals:
            chosen, rival = quoted(self.titles[column]), quoted(self.titles[rivals[0][1]])
            if rivals[0][0] == rank:
                raise self.error(
                    f"ambiguous columns: both {chosen} and {rival} could be the {role}; rename or remove one"
                )
            if not quietly:
                self.source.warn(
                    f"the {role} is read from the column {chosen}, and {rival} is ignored", self.line
                )
        self.used[column] = role
        return column

    def amounts(
        self,
        column: int,
        *,
        default: float | None = None,
        signed: bool = False,
        otherwise: Callable[[str], float] | None = None,
        below_thousand: bool = False,
    ) -> Floats:
        """The column's numbers. An empty cell is an error unless there is a default."""

        def unusual(cell: str) -> float:
            if not cell and default is not None:
                return default
            return otherwise(cell) if otherwise else float("nan")

        cells = self.cells[column]
        values = self.numbers.read(
            str(column), cells, self.lines, otherwise=unusual, below_thousand=below_thousand
        )
        for row, value in enumerate(values.tolist()):
            if problem := cell_problem(cells[row], value, signed=signed):
                raise self.cell_error(column, row, problem)
        return values

    def durations(self, column: int, *, default: float | None = None) -> tuple[Floats, str | None]:
        """The column's numbers and their unit: the title's, else minutes if a cell is a time."""
        title = self.titles[column]
        unit = None if self.source.format_1 else unit_of(title, of_time=True)
        per_minute = 60 / SECONDS_IN.get(unit or "minutes", 60)

        def duration(cell: str) -> float:
            nonlocal unit
            unit = unit or "minutes"
            return minutes_in(cell, short_clock=short_clock_of(title)) * per_minute

        values = self.amounts(column, default=default, otherwise=duration)
        return values, unit

    def require_whole_last_row(self) -> None:
        *others, last = self._widths
        needed = max(min(claims)[1] for claims in self.claims.values()) + 1
        if others and last < needed <= min(others) and not self.sheet.trims_rows:
            raise self.source.error(
                f"the last row has {last} of {len(self.titles)} cells; complete or remove it, "
                "or copy the file again if it is truncated",
                self.lines[-1],
            )

    def _require_aligned(self, line: int, cells: list[str]) -> None:
        width = len(self.titles)
        if not self.sheet.trims_rows and any(map(str.strip, cells[width:])):
            raise self.source.error(
                f"the row has {len(cells)} cells and the header has {width}; give every column a title, "
                f"and put quotes round any name or number that holds {quoted(self.sheet.delimiter or ',')}",
                line,
            )
