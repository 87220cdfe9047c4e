"""Finding a table's header row, its delimiter and the meaning of its columns."""

import math
import re
from dataclasses import dataclass

from oig.formats.csv_rows import Row, possible_delimiters, sample_rows
from oig.formats.source import Line, Source
from oig.model.values import quoted

# For each role its titles, in ranks: a column of a lower rank gives way to one of a higher.
_TITLES = {
    "id": (
        "id",
        "nodeid placeid siteid locationid stopid",
        "name",
        "node",
        "label place site location city town",
    ),
    "x": ("x", "xcoord xcoordinate coordx easting"),
    "y": ("y", "ycoord ycoordinate coordy northing"),
    "lat": ("lat latitude",),
    "lon": ("lon lng long longitude",),
    "prize": ("prize prizes", "score scores profit profits reward rewards", "value"),
    "cost": ("interdictioncost", "cost costs"),
    "service": ("service servicetime servicetimes serviceduration",),
}
_MEANINGS = {
    title: (role, rank)
    for role, ranks in _TITLES.items()
    for rank, titles in enumerate(ranks)
    for title in titles.split()
}
_UNIT_OR_PUNCTUATION = re.compile(r"(?<=.)(\(.*\)|\[.*\])|[^\w,;|\t]|_", re.DOTALL)


@dataclass(frozen=True)
class Header:
    line: int
    delimiter: str
    titles: list[str]
    columns: dict[str, int]

    def unused_titles(self) -> list[str]:
        return [
            title for column, title in enumerate(self.titles) if title and column not in self.columns.values()
        ]


def locate_header(source: Source, sample: list[Line]) -> tuple[int, str]:
    """The line and the delimiter that give the most known titles; the earliest of equals."""
    delimiters = possible_delimiters(sample)
    best, found = (1, -math.inf), None
    for delimiter in delimiters:
        for line, row in sample_rows(sample, delimiter):
            cells = [cell for cell in row if cell]
            roles = {meaning[0] for cell in cells if (meaning := _meaning(cell))}
            # Prose has spaces too, so they are a delimiter only between known titles.
            if (len(roles), -line) > best and (delimiter != " " or len(roles) == len(cells)):
                best, found = (len(roles), -line), (line, delimiter)
    if found is None:
        raise source.error(
            "this is neither a TSPLIB file nor a table with a header; "
            "start the table with a row such as id,x,y,prize or id,lat,lon,prize",
            sample[0][0],
        )
    return found


def read_header(source: Source, row: Row, delimiter: str, *, first_row: list[str]) -> Header:
    line, cells = row
    titles = [cell.strip() for cell in cells]
    claims: dict[str, list[tuple[int, int]]] = {}
    for column, title in enumerate(titles):
        if meaning := _meaning(title):
            claims.setdefault(meaning[0], []).append((meaning[1], column))
    columns = {}
    for role, claimants in claims.items():
        (rank, column), *rivals = sorted(claimants)
        columns[role] = column
        if not rivals:
            continue
        chosen, rival = quoted(titles[column]), quoted(titles[rivals[0][1]])
        if rivals[0][0] == rank:
            raise source.error(
                f"ambiguous columns: both {chosen} and {rival} could be the {role}; rename or remove one",
                line,
            )
        if role != "id":
            source.warn(f"the {role} is read from the column {chosen}, and {rival} is ignored", line)
    if "id" not in columns and not titles[0] and first_row[0].strip():
        columns["id"] = 0  # how data frames save their row labels
    return Header(line, delimiter, titles, columns)


def _meaning(title: str) -> tuple[str, int] | None:
    return _MEANINGS.get(_UNIT_OR_PUNCTUATION.sub("", title.casefold()))
