"""From a table of places to an instance."""

import math
import re

from oig.formats.cells.numbers import is_number, number_in
from oig.formats.cells.titles import unit_of, words_of
from oig.formats.containers.choice import choose
from oig.formats.containers.sheet import Sheet
from oig.formats.instance import Instance
from oig.formats.metrics import SPHERE
from oig.formats.places.columns import ignored_titles, place_vocabulary, warn_of_ignored_columns
from oig.formats.places.coordinates import has_coordinates, read_coordinates
from oig.formats.places.hours import HoursColumns
from oig.formats.table import TOTAL_LABEL, Header, Table, find_header
from oig.model.nodes import id_key
from oig.model.values import Floats, NodeId, first_repeat, quoted

_NUMBERING_WORDS = frozenset(
    {"id", "fid", "oid", "objectid", "no", "nr", "number", "code", "key", "index", "zip"}
)
_MOST_IGNORED = 8  # titles that the summary lists


def places_header(sheet: Sheet) -> Header | None:
    return find_header(sheet, place_vocabulary(sheet.source))


def holds_places(sheet: Sheet) -> bool:
    """One known title may be chance, or the corner of a matrix."""
    header = places_header(sheet)
    return header is not None and len(header.roles) > 1


def read_places(sheets: list[Sheet], *, needs_prizes: bool, needs_coordinates: bool) -> Instance:
    table = _table(sheets, needs_coordinates)
    if not table.source.format_1:
        _require_no_total_row(table, needs_coordinates)
    table.require_whole_last_row()
    ids = _ids(table)
    place = read_coordinates(table, needed=needs_coordinates)
    prizes = table.amounts(column) if needs_prizes and (column := table.column("prize")) is not None else None
    costs = _costs(table)
    column = table.column("service")
    service, service_unit = (None, None) if column is None else table.durations(column, default=0.0)
    hours_columns = HoursColumns(table, ids)
    table.numbers.settle()
    hours = hours_columns.hours()
    warn_of_ignored_columns(table, ["id", *["prize"] * needs_prizes, "cost", "service"])
    points = place.points() if place else None
    is_geographic = place is not None and place.metric == SPHERE
    x_titles = [table.titles[column] for column, role in table.used.items() if role == "x"]
    return Instance(
        source=table.source,
        name=table.source.unpacked_name.stem,
        ids=ids,
        other_names=_other_names(table),
        metric=place.metric if place else None,
        geometry=points,
        unit="kilometres" if is_geographic else next(map(unit_of, x_titles), None),
        coordinates=points,
        geographic=is_geographic,
        prizes=prizes,
        costs=costs,
        service=service,
        service_unit=service_unit,
        hours=hours,
        understood=_understood(table),
    )


def _table(sheets: list[Sheet], needs_coordinates: bool) -> Table:
    def score(sheet: Sheet) -> tuple[int, ...]:
        header = places_header(sheet)
        return header.score if header else ()

    def fits(sheet: Sheet) -> bool:
        roles = header.roles if (header := places_header(sheet)) else frozenset()
        return (
            has_coordinates(roles) if needs_coordinates else len(roles) > 1 and bool(roles & {"id", "prize"})
        )

    sheet = choose(sheets, score, fits)
    if not (header := places_header(sheet)):
        raise sheet.source.error(
            "this is neither a TSPLIB file nor a table with a header; "
            "start the table with a row such as id,x,y,prize or id,lat,lon,prize",
            sheet.sample[0][0] if sheet.sample else None,
        )
    table = Table(sheet, header, place_vocabulary(sheet.source))
    if "id" not in table.claims and not table.titles[0] and table.cells[0][0]:
        table.claims["id"] = [(0, table.spare.pop(0))]  # how data frames save their row labels
    return table


def _require_no_total_row(table: Table, needs_coordinates: bool) -> None:
    """It takes two signs: the row is called so, it cannot be a place, or its prize sums the others."""

    def cells_of(*roles: str) -> list[list[str]]:
        return [table.cells[claim[1]] for claim in map(table.best_claim, roles) if claim]

    names, last = cells_of("id"), len(table.lines) - 1
    prizes = [number_in(cell) for cells in cells_of("prize") for cell in cells]
    half = sum(filter(math.isfinite, prizes)) / 2
    places = cells_of("x", "y", "lat", "lon", "point")
    # In a table without ids, the word stands where a number should.
    labels = [*names, table.cells.get(0, names[0] if names else [""] * (last + 1))]
    for row, line in enumerate(table.lines):
        label = next((cells[row] for cells in labels if TOTAL_LABEL.fullmatch(cells[row])), None)
        is_sum = math.isclose(prizes[row], half, rel_tol=1e-5) if prizes else row == last
        is_nowhere = bool(places) and not any(re.search(r"\d", cells[row]) for cells in places)
        is_no_place = (bool(names) and not names[0][row]) or (is_nowhere and needs_coordinates)
        if (label and (is_nowhere or is_sum)) or (is_no_place and is_sum and prizes and half):
            raise table.source.error(
                f"{quoted(label) if label else 'this'} looks like a row of totals; "
                "remove it, or rename it if it is a place",
                line,
            )


def _ids(table: Table) -> list[NodeId]:
    column = table.column("id", quietly=True)
    if column is None:
        return [str(number) for number in range(1, len(table.lines) + 1)]
    cells, source = table.cells[column], table.source
    if "" in cells:
        raise source.error("the id is empty; name the node or remove the row", table.lines[cells.index("")])
    if repeat := first_repeat(map(id_key, cells)):
        first, second = (table.lines[row] for row in repeat)
        raise source.error(
            f"duplicate id {quoted(cells[repeat[1]])}, first on {source.line_word} {first}; "
            "give each node its own",
            second,
        )
    return list(cells)


def _costs(table: Table) -> Floats | None:
    if (column := table.column("cost")) is None:
        return None
    cells = table.cells[column]
    if "" in cells:
        table.source.warn(
            f"an empty cost counts as 1 ({cells.count('')} of {len(cells)} rows)",
            table.lines[cells.index("")],
        )
    return table.amounts(column, default=1.0)


def _other_names(table: Table) -> dict[str, list[str]]:
    """The further columns that tell all places apart. A column of numbers must say that it numbers them."""
    names = {}
    for column in [column for _, column in table.claims.get("id", [])] + table.spare:
        title, cells = table.titles[column], table.cells[column]
        is_name = (
            column not in table.spare
            or _NUMBERING_WORDS & set(words_of(title))
            or not all(map(is_number, cells))
        )
        if is_name and column not in table.used and all(cells) and not first_repeat(map(id_key, cells)):
            names[title] = cells
    return names


def _understood(table: Table) -> list[str]:
    columns = ", ".join(
        f"{role} {quoted(table.titles[column]) if table.titles[column] else f'in column {column + 1}'}"
        for column, role in sorted(table.used.items())
    )
    ignored = [quoted(title) for title in ignored_titles(table)]
    if len(ignored) > _MOST_IGNORED:
        ignored[_MOST_IGNORED - 1 :] = [f"and {len(ignored) - _MOST_IGNORED + 1} more"]
    return [table.source.part, columns, f"ignored {', '.join(ignored)}" if ignored else ""]
