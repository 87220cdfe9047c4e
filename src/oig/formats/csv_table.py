"""A CSV table with a row for each node."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile, islice

import numpy as np

from oig.errors import InputError
from oig.formats.csv_header import Header, locate_header, read_header
from oig.formats.csv_numbers import NumberReader, cell_problem
from oig.formats.csv_rows import Row, split_rows
from oig.formats.instance import Instance
from oig.formats.metrics import PLANE, SPHERE
from oig.formats.source import Line, Source
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.nodes import id_key
from oig.model.values import Floats, NodeId, first_repeat, quoted

_AXES = {SPHERE: ("lon", "lat"), PLANE: ("x", "y")}
_DEGREE_LIMITS = {"lat": 90, "lon": 180}
_COORDINATE_ROLES = ("x", "y", "lat", "lon")
_TOTAL = re.compile(r"(grand |sub)?totals?:?|sum:?", re.IGNORECASE)
_DEFAULTS = {"cost": 1.0, "service": 0.0}


def read_table(
    source: Source, sample: list[Line], lines: Iterator[Line], *, needs_prizes: bool, needs_coordinates: bool
) -> Instance:
    header_line, delimiter = locate_header(source, sample)
    all_rows = split_rows(source, dropwhile(lambda line: line[0] < header_line, lines), delimiter)
    titles = next(all_rows)[1]
    rows = list(islice(all_rows, MAX_NODES + 1))
    if not rows:
        raise source.error("there are no rows below the header; add one for each node", header_line)
    require_size_limit(len(rows), source.place(rows[-1][0]))

    header = read_header(source, (header_line, titles), delimiter, first_row=rows[0][1])
    table = _Table(source, header, rows, NumberReader(source, delimiter))
    metric = table.metric(needs_coordinates)
    table.require_aligned_rows()
    ids = table.ids()
    points = np.column_stack([table.column(axis) for axis in _AXES[metric]]) if metric else None
    roles = ("prize", "cost", "service") if needs_prizes else ("cost", "service")
    amounts = {role: table.column(role) for role in roles if role in header.columns}
    table.numbers.require_unambiguous()
    table.require_no_total_row(ids[-1], amounts.get("prize"))
    table.warn_of_missing_columns(("id", *roles))
    return Instance(
        source=source,
        name=source.unpacked_name.stem,
        ids=ids,
        metric=metric,
        geometry=points,
        coordinates=points,
        geographic=metric == SPHERE,
        prizes=amounts.get("prize"),
        costs=amounts.get("cost"),
        service=amounts.get("service"),
    )


@dataclass
class _Table:
    source: Source
    header: Header
    rows: list[Row]
    numbers: NumberReader

    def cells(self, role: str) -> list[Line]:
        column = self.header.columns[role]
        return [(line, cells[column].strip() if column < len(cells) else "") for line, cells in self.rows]

    def metric(self, needed: bool) -> str | None:
        metrics = [metric for metric, axes in _AXES.items() if self.header.columns.keys() >= set(axes)]
        if not needed:
            return next((metric for metric in metrics if self._can_be_drawn(metric)), None)
        if len(metrics) > 1:
            raise self._header_error(
                "ambiguous columns: there are both x,y and lat,lon; rename or remove a pair"
            )
        if not metrics:
            titles = ", ".join(quoted(title) for title in self.header.titles[:12])
            raise self._header_error(
                f"no pair of coordinates among the columns {titles}; add x and y, or lat and lon, "
                "or give a matrix with --distances"
            )
        return metrics[0]

    def require_aligned_rows(self) -> None:
        width = len(self.header.titles)
        for line, cells in self.rows:
            if any(map(str.strip, cells[width:])):
                raise self.source.error(
                    f"the row has {len(cells)} cells and the header has {width}; give every column a title, "
                    f"and put quotes round any name or number that holds {quoted(self.header.delimiter)}",
                    line,
                )
        used = max(self.header.columns.values()) + 1
        *others, (line, last) = self.rows
        if others and len(last) < used <= min(len(cells) for _, cells in others):
            raise self.source.error(
                f"the last row has {len(last)} of {width} cells; complete or remove it, "
                "or copy the file again if it is truncated",
                line,
            )

    def require_no_total_row(self, last_id: NodeId, prizes: Floats | None) -> None:
        if _TOTAL.fullmatch(str(last_id)) and (prizes is None or np.isclose(prizes[-1], prizes[:-1].sum())):
            raise self.source.error(
                f"{quoted(last_id)} looks like a row of totals; remove it, or rename it if it is a place",
                self.rows[-1][0],
            )

    def ids(self) -> list[NodeId]:
        if "id" not in self.header.columns:
            return [str(number) for number in range(1, len(self.rows) + 1)]
        cells = self.cells("id")
        for line, text in cells:
            if not text:
                raise self.source.error("the id is empty; name the node or remove the row", line)
        if repeat := first_repeat(id_key(text) for _, text in cells):
            (first_line, _), (line, text) = cells[repeat[0]], cells[repeat[1]]
            raise self.source.error(
                f"duplicate id {quoted(text)}, first on line {first_line}; give each node its own", line
            )
        return [text for _, text in cells]

    def column(self, role: str) -> Floats:
        cells = self.cells(role)
        values = [
            self._number(role, text, line) if text or role not in _DEFAULTS else _DEFAULTS[role]
            for line, text in cells
        ]
        if role == "cost" and (empty := [line for line, text in cells if not text]):
            self.source.warn(f"an empty cost counts as 1 ({len(empty)} of {len(cells)} rows)", empty[0])
        return np.array(values)

    def warn_of_missing_columns(self, roles: tuple[str, ...]) -> None:
        """An unused column may be a missing one under a title that is not known."""
        fallbacks = {
            "id": "nodes are numbered from 1",
            "prize": "unit prizes are used",
            "cost": "each cost is 1",
            "service": "stops take no time",
        }
        for role in roles:
            unused = self.header.unused_titles()
            suspects = [title for title in unused if role not in _DEFAULTS or role in title.casefold()]
            if suspects and role not in self.header.columns:
                self.source.warn(
                    f"no column is called {role}, so {fallbacks[role]}; "
                    f"rename {' or '.join(map(quoted, suspects[:3]))} if it is meant",
                    self.header.line,
                )

    def _number(self, role: str, text: str, line: int) -> float:
        limit = _DEGREE_LIMITS.get(role)
        value = self.numbers.read(text, line, below_thousand=limit is not None)
        problem = cell_problem(text, value, signed=role in _COORDINATE_ROLES)
        if not problem and limit and abs(value) > limit:
            problem = (
                f"is {text}, out of range; give degrees from -{limit} to {limit}, or call the columns x,y"
            )
        if problem:
            title = self.header.titles[self.header.columns[role]]
            raise self.source.error(f"the cell in column {quoted(title)} {problem}", line)
        return value

    def _can_be_drawn(self, metric: str) -> bool:
        empty = [line for axis in _AXES[metric] for line, text in self.cells(axis) if not text]
        if empty:
            self.source.warn("a coordinate is empty, so pictures will not use coordinates", min(empty))
        return not empty

    def _header_error(self, message: str) -> InputError:
        return self.source.error(message, self.header.line)
