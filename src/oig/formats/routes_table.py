"""A table with a row for each route."""

from typing import Any

from oig.formats.cells.durations import TIME_UNITS
from oig.formats.cells.titles import squashed, words_of
from oig.formats.containers.choice import choose, sheets_of
from oig.formats.containers.content import opened
from oig.formats.containers.sheet import Sheet
from oig.formats.source import Source
from oig.formats.table import TOTAL_LABEL, Table, find_header
from oig.formats.times import GameClock, TimeColumn
from oig.model.nodes import IdIndex, id_key
from oig.model.routes import MOST_ROUTES
from oig.model.values import first_repeat, quoted

_TITLES = {
    "id": ("id", "route routeid", "name", "vehicle vehicleid team driver day period shift"),
    "depot": ("depot", "from origin base home startdepot startlocation startplace"),
    "end": ("end", "to destination enddepot endlocation endplace"),
    "start": ("start", "starttime departure departuretime leave leaves"),
    "budget": ("budget", "limit timelimit lengthlimit duration maxduration maxtime maxlength tmax"),
}
_MEANINGS = {
    title: (role, rank)
    for role, ranks in _TITLES.items()
    for rank, spellings in enumerate(ranks)
    for title in spellings.split()
}
_REMEDY = "give a table with a row for each route, under the titles id, depot, end, start and budget"


def read_routes(source: Source, places: IdIndex, clock: GameClock) -> list[dict[str, Any]]:
    """For each route what its row says, as `Game` takes it."""
    with opened(source) as content:
        table = _table(sheets_of(content, _REMEDY))
    source = table.source
    if len(table.lines) > MOST_ROUTES:
        raise source.error(f"more than the limit of {MOST_ROUTES:,} routes; {_REMEDY}")
    table.require_whole_last_row()
    for cells in table.cells.values():
        for line, cell in zip(table.lines, cells, strict=True):
            if TOTAL_LABEL.fullmatch(cell) and places.find(cell) is None:
                raise source.error(f"{quoted(cell)} looks like a row of totals; remove or rename it", line)
    ids = _ids(table)
    names = [f"route {quoted(each)}" for each in ids]
    routes: list[dict[str, Any]] = [{"id": each} for each in ids]
    times = {
        role: TimeColumn(table, column, list(enumerate(table.cells[column])), names)
        for role in ("start", "budget")
        if (column := table.column(role)) is not None
    }
    table.numbers.settle()
    for role, written in times.items():
        for route, time in zip(routes, written.times(), strict=True):
            route |= {role: clock.number(time, source)} if time else {}
    for role in ("depot", "end"):
        column = table.column(role)
        for row, cell in enumerate([] if column is None else table.cells[column]):
            if role == "end" and cell == "any":
                routes[row][role] = cell
            elif cell:
                with source.blamed(table.lines[row]):
                    routes[row][role] = places.position(cell, role)
    if ignored := [title for column, title in enumerate(table.titles) if title and column not in table.used]:
        source.warn(
            f"ignored {', '.join(map(quoted, ignored[:6]))}; a route has a depot, end, start and budget",
            table.line,
        )
    return routes


def _meaning(title: str) -> tuple[str, int] | None:
    words = words_of(title)
    without_unit = "".join(words[:-1]) if words and words[-1] in TIME_UNITS else ""
    return _MEANINGS.get(squashed(title)) or _MEANINGS.get(without_unit)


def _table(sheets: list[Sheet]) -> Table:
    def score(sheet: Sheet) -> tuple[int, ...]:
        return header.score if (header := find_header(sheet, _meaning)) else ()

    def fits(sheet: Sheet) -> bool:
        """A sheet of places has ids too."""
        return bool((header := find_header(sheet, _meaning)) and header.roles - {"id"})

    sheet = choose(sheets, score, fits)
    if not (header := find_header(sheet, _meaning)):
        raise sheet.source.error(f"there is no header; {_REMEDY}")
    return Table(sheet, header, _meaning)


def _ids(table: Table) -> list[str]:
    if (column := table.column("id", quietly=True)) is None:
        return [str(number) for number in range(1, len(table.lines) + 1)]
    cells = table.cells[column]
    if "" in cells:
        raise table.cell_error(column, cells.index(""), "is empty; name the route or remove the row")
    if repeat := first_repeat(map(id_key, cells)):
        raise table.cell_error(
            column, repeat[1], f"repeats {quoted(cells[repeat[1]])}; give each route its own id"
        )
    return cells
