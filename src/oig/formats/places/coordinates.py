"""Where a table's places are: in two columns of degrees or of plane coordinates, or in one cell."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from oig.formats.cells.angles import HEMISPHERES, degrees_in, hemisphere_in, is_wkt, point_in
from oig.formats.cells.numbers import is_number, number_in
from oig.formats.cells.titles import squashed, unit_of, words_of
from oig.formats.metrics import PLANE, SPHERE
from oig.formats.places.columns import LATER_RANK, axes_in, names_a_hemisphere
from oig.formats.table import Table
from oig.model.values import LARGEST_NUMBER, Floats, quoted

_SYSTEMS = {SPHERE: ("lon", "lat"), PLANE: ("x", "y"), "cell": ("point",)}
_LIMITS = {"lat": 90, "lon": 360}
_SAME_DEGREES = 1e-3


@dataclass(frozen=True)
class Coordinates:
    """Longitudes and latitudes, or x and y. The arrays are final once the table's numbers are settled."""

    metric: str
    across: Floats
    up: Floats

    def points(self) -> Floats:
        across = self.across
        if self.metric == SPHERE:
            across = np.where(np.abs(across) > 180, across - np.copysign(360, across), across)
        return np.column_stack([across, self.up])


def has_coordinates(roles: frozenset[str]) -> bool:
    return any(roles >= set(axes) for axes in _SYSTEMS.values())


def read_coordinates(table: Table, *, needed: bool) -> Coordinates | None:
    """Beside a matrix they only serve for pictures, and then no fault in them stops the game."""
    if not table.source.format_1:
        _claim_untitled_points(table)
    ranks = {
        system: max(claim[0] for claim in claims if claim)
        for system, axes in _SYSTEMS.items()
        if all(claims := [table.best_claim(axis) for axis in axes])
    }
    if needed:
        return _read(table, _needed_system(table, ranks), needed)
    for system in sorted(ranks, key=lambda system: (ranks[system] >= 0, system == PLANE)):
        used = dict(table.used)
        with table.source.excused("pictures will not use these coordinates"):
            return _read(table, system, needed)
        table.used = used
    return None


def _claim_untitled_points(table: Table) -> None:
    """A column of any title may hold both numbers. One whose title promises that may hold a polygon."""
    titled = table.claims.pop("point", [])
    names = [column for _, column in table.claims.get("id", [])]
    untitled = [(2 * LATER_RANK, column) for column in (*table.spare, *names)]
    for rank, column in sorted(titled) + untitled:
        cells = [cell for cell in table.cells[column] if cell][:5]
        found = [
            cell for cell in cells if point_in(cell) and (rank < 2 * LATER_RANK or _is_plainly_two(cell))
        ]
        if rank < 0 or 2 * len(found) > len(cells):
            table.claims.setdefault("point", []).append((rank, column))


def _is_plainly_two(cell: str) -> bool:
    return not is_number(cell) and (is_wkt(cell) or cell.count(".") == 2 or cell.count("°") == 2)


def _needed_system(table: Table, ranks: dict[str, int]) -> str:
    if not ranks:
        titles = ", ".join(map(quoted, table.titles[:12]))
        raise table.error(
            f"no pair of coordinates among the columns {titles}; add x and y, or lat and lon, "
            "or give a matrix with --distances"
        )
    best = min(ranks, key=ranks.__getitem__)
    others = [system for system in ranks if system != PLANE]
    if (
        PLANE not in ranks
        or not others
        or (best != PLANE and (ranks[PLANE] >= LATER_RANK or ranks[best] < 0))
    ):
        return best
    degrees = min(others, key=ranks.__getitem__)
    if _hold_the_same(_glance(table, PLANE), _glance(table, degrees)):
        return degrees
    if ranks[degrees] < LATER_RANK:
        raise table.error("ambiguous columns: there are both x,y and lat,lon; rename or remove a pair")
    table.source.warn("distances are from x,y; remove those columns to use the other coordinates", table.line)
    return PLANE


def _glance(table: Table, system: str) -> Floats:
    """The numbers of a system, with NaN for whatever is amiss."""
    columns = [table.cells[min(table.claims[axis])[1]] for axis in _SYSTEMS[system]]
    if system == "cell":
        return np.array([(point_in(cell) or (np.nan, np.nan))[:2] for cell in columns[0]], float).T
    return np.array([list(map(number_in, cells)) for cells in columns])


def _hold_the_same(plane: Floats, degrees: Floats) -> bool:
    return any(np.allclose(pair, degrees, rtol=0, atol=_SAME_DEGREES) for pair in (plane, plane[::-1]))


def _read(table: Table, system: str, needed: bool) -> Coordinates:
    columns = [
        column for axis in _SYSTEMS[system] if (column := table.column(axis, quietly=not needed)) is not None
    ]
    if not needed and (
        empty := [table.cells[column].index("") for column in columns if "" in table.cells[column]]
    ):
        raise table.source.error("a coordinate is empty", table.lines[min(empty)])
    if system == "cell":
        return _in_one_cell(table, *columns)
    if system == SPHERE:
        longitudes, latitudes = _degrees(table, columns[0], "lon"), _degrees(table, columns[1], "lat")
        _require_in_range(table, columns, longitudes, latitudes, "swap the two titles")
        return Coordinates(SPHERE, longitudes, latitudes)
    x, y = (table.amounts(column, signed=True) for column in columns)
    if needed and not unit_of(table.titles[columns[0]]) and _look_like_degrees(x, y):
        first, second = (quoted(table.titles[column]) for column in columns)
        table.source.warn(
            f"{first} and {second} look like degrees, but are read as plane coordinates; "
            "if they are degrees, call them lon and lat",
            table.line,
        )
    return Coordinates(PLANE, x, y)


def _degrees(table: Table, column: int, axis: str) -> Floats:
    values = table.amounts(column, signed=True, below_thousand=True, otherwise=partial(degrees_in, axis=axis))
    table.used[column] = {"lat": "latitude", "lon": "longitude"}[axis]
    if table.source.format_1:
        return values
    positive, negative = HEMISPHERES[axis]
    if {positive, negative} & set(map(hemisphere_in, words_of(table.titles[column]))) == {negative}:
        # As in "Longitude (W)". Numbers with a sign or a letter of their own have it already.
        return 0.0 - values if values.min() >= 0 else values
    if (letters := _hemisphere_column(table, column, axis)) is not None:
        table.used[letters] = "hemisphere"
        for row, letter in enumerate(map(hemisphere_in, table.cells[letters])):
            if letter == negative:
                values[row] = -abs(values[row])
            elif (letter != positive and values[row]) or values[row] < 0:
                found = quoted(table.cells[letters][row]) if letter else "empty"
                problem = f"is {found}, beside {quoted(table.cells[column][row])}"
                raise table.cell_error(letters, row, f"{problem}; give {positive} or {negative}, and no sign")
    return values


def _hemisphere_column(table: Table, beside: int, axis: str) -> int | None:
    """N and S may as well be a region or a bearing, so the title must agree."""
    for column in sorted(table.spare, key=lambda column: abs(column - beside - 0.1)):
        title, letters = (
            table.titles[column],
            [hemisphere_in(cell) for cell in table.cells[column][:20] if cell],
        )
        fitting = sum(letter in HEMISPHERES[axis] for letter in letters)
        is_vague = squashed(title) in ("", "dir", "direction", "ref")
        if 0 < fitting >= len(letters) / 2 and names_a_hemisphere(title) and not is_vague:
            return column
        if 0 < fitting == len(letters) and abs(column - beside) == 1:
            if is_vague:
                return column
            if HEMISPHERES[axis][1] in letters:
                name = "/".join(HEMISPHERES[axis])
                table.source.warn(
                    f"{quoted(title)} is ignored; call it {name} if it gives the hemisphere", table.line
                )
    return None


def _in_one_cell(table: Table, column: int) -> Coordinates:
    title, cells = table.titles[column], table.cells[column]
    is_plane = squashed(title) in ("xy", "x,y")
    stated = "lon" if is_plane else next(iter(axes_in(title)), None)
    pairs, is_assumed = [], False
    for row, cell in enumerate(cells):
        point = point_in(cell)
        if point is None or not (abs(point.first) <= LARGEST_NUMBER and abs(point.second) <= LARGEST_NUMBER):
            found = quoted(cell) if cell else "empty"
            raise table.cell_error(column, row, f"is {found}; give '48.1, -1.6' or 'POINT (-1.6 48.1)'")
        is_assumed |= not (point.first_axis or stated)
        pairs.append(point[:2] if (point.first_axis or stated) == "lon" else point[1::-1])
    across, up = np.array(pairs).T + 0.0
    # A GIS writes projected points in the same way. They lie far outside the range of degrees.
    if is_plane or (is_wkt(cells[0]) and np.median(np.abs(pairs).max(axis=1)) > _LIMITS["lon"]):
        table.used[column] = "x and y"
        return Coordinates(PLANE, across, up)
    table.used[column] = "coordinates, taken as latitude first," if is_assumed else "longitude and latitude"
    remedy = "title the column 'lon lat'" if is_assumed else "swap the two numbers"
    _require_in_range(table, [column, column], across, up, remedy)
    return Coordinates(SPHERE, across, up)


def _require_in_range(
    table: Table, columns: list[int], longitudes: Floats, latitudes: Floats, swap: str
) -> None:
    fits_swapped = np.abs(longitudes).max() <= _LIMITS["lat"] and np.abs(latitudes).max() <= _LIMITS["lon"]
    for column, axis, values in ((columns[1], "lat", latitudes), (columns[0], "lon", longitudes)):
        limit = _LIMITS[axis]
        if (outside := np.abs(values) > limit).any():
            row = int(outside.argmax())
            remedy = f"give degrees from -{limit} to {limit}, or columns called x,y"
            if fits_swapped:
                remedy = f"latitude and longitude may be swapped: if so, {swap}"
            raise table.cell_error(
                column, row, f"is {quoted(table.cells[column][row])}, out of range; {remedy}"
            )


def _look_like_degrees(x: Floats, y: Floats) -> bool:
    """Fractions within the range of degrees, on a patch that is smaller than its way to the origin."""
    sizes = np.abs([x, y])
    smaller, larger = sorted(sizes.max(axis=1))
    is_patch = 0 < max(np.ptp(x), np.ptp(y)) < sizes.max(axis=0).min()
    return bool(smaller <= 90 and larger <= 180 and is_patch and (sizes % 1 > 0).mean() >= 0.5)
