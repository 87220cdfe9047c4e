"""The matrix in a routing service's JSON reply: seconds, in the request's order, with a row an origin."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from oig.formats.instance import Instance, Travel
from oig.formats.source import Source
from oig.formats.travel.amounts import first_unreadable
from oig.model.display import counted
from oig.model.matrix import require_size_limit
from oig.model.values import LARGEST_NUMBER, Floats, quoted

_UNREADABLE = (TypeError, ValueError, OverflowError, KeyError, AttributeError)
_MATRIX_KEY = re.compile("matrix|dist|time|duration|minutes")
_FAR_DEGREES = 0.005  # about 500 m: more than a place is usually moved to get it on a road


def read_reply(source: Source, document: Any, instance: Instance) -> Travel | None:
    """None if the document is no service's reply."""
    if isinstance(document, dict):
        document = {key.lower(): value for key, value in document.items()}
    _require_success(source, document)
    try:
        found = _rows(source, document)
    except _UNREADABLE:
        raise source.error(
            "the reply lacks the times of some pairs, or is damaged; request it again"
        ) from None
    if found is None:
        return None
    what, rows, in_seconds = found
    values = _matrix(source, rows, instance)
    if in_seconds:
        values /= 60
    if isinstance(document, dict):
        _warn_of_estimates_and_order(source, document, instance)
    understood = [what + ", converted from seconds" * in_seconds, "in the order of the places"]
    return Travel(source, values, "minutes" if in_seconds else None, understood)


def _require_success(source: Source, document: Any) -> None:
    match document:
        case {"code": str(reason)} | {"status": str(reason), "rows": _} if reason.lower() != "ok":
            reason = document.get("message") or document.get("error_message") or reason
        case {"error": {"message": reason}} | [{"error": {"message": reason}}] | {"error": str(reason)}:
            pass
        case {"message": reason} if not document.keys() & {"durations", "times", "distances"}:
            pass
        case _:
            return
    raise source.error(f"the service replied with an error, {quoted(reason)}; request the matrix again")


def _rows(source: Source, document: Any) -> tuple[str, list[Any], bool] | None:
    """What was found, its rows with None for no route, and whether they are seconds."""
    match document:
        case {"durations": [*rows]}:
            service = (
                "OSRM's " if "code" in document else "openrouteservice's " if "metadata" in document else ""
            )
            return f"{service}durations", rows, True
        case {"times": [*rows]} | {"solution": {"times": [*rows]}}:
            return "GraphHopper's times", rows, True
        case {"sources_to_targets": {"durations": [*rows]}}:
            return "Valhalla's durations", rows, True
        case {"sources_to_targets": [*rows]}:
            cells = (cell for row in rows for cell in (row if isinstance(row, list) else [row]))
            return (
                "Valhalla's times",
                _indexed((c["from_index"], c["to_index"], c["time"]) for c in cells),
                True,
            )
        case {"rows": [{"elements": _}, *_] as rows}:
            return "Google's durations", _distance_matrix_rows(source, rows), True
        case [*elements] if any(map(_is_route_element, elements[:3])):
            return "Google's durations", _route_matrix_rows(source, elements), True
        case dict():
            grids = [
                key for key, value in document.items() if _MATRIX_KEY.search(key) and isinstance(value, list)
            ]
            if "distances" in grids or len(grids) == 1:
                key = "distances" if "distances" in grids else grids[0]
                return f"the reply's {quoted(key)}", document[key], False
    return None


def _distance_matrix_rows(source: Source, rows: list[Any]) -> list[Any]:
    """Google's Distance Matrix API. The time in traffic is there only if it was asked for."""
    statuses = [element["status"] for row in rows for element in row["elements"]]
    _warn_of_failures(source, [status for status in statuses if status not in ("OK", "ZERO_RESULTS")])
    return [
        [
            (element.get("duration_in_traffic") or element["duration"])["value"]
            if element["status"] == "OK"
            else None
            for element in row["elements"]
        ]
        for row in rows
    ]


def _is_route_element(element: Any) -> bool:
    match element:
        case {"originIndex": _} | {"destinationIndex": _} | {"origin_index": _} | {"destination_index": _}:
            return "condition" in element or isinstance(element.get("duration"), str)
    return False


def _route_matrix_rows(source: Source, elements: list[Any]) -> list[Any]:
    """Google's Routes API. Its elements come in any order, and may leave out an index that is 0."""
    cells, failures = [], []
    for element in elements:
        start, end = (
            element.get(f"{side}Index", element.get(f"{side}_index", 0)) for side in ("origin", "destination")
        )
        status = element.get("status") or {}
        if status.get("code"):
            failures.append(status.get("message", status["code"]))
        has_route = (
            not status.get("code") and element.get("condition") not in ("ROUTE_NOT_FOUND", 2) and start != end
        )
        cells.append((start, end, float(element["duration"].removesuffix("s")) if has_route else None))
    _warn_of_failures(source, failures)
    return _indexed(cells)


def _indexed(cells: Iterable[tuple[int, int, Any]]) -> list[Any]:
    """Every pair must be there, once."""
    rows: dict[int, dict[int, Any]] = {}
    for start, end, value in cells:
        if rows.setdefault(start, {}).setdefault(end, value) != value:
            raise ValueError
    return [[rows[start][end] for end in range(len(rows[start]))] for start in range(len(rows))]


def _warn_of_failures(source: Source, reasons: list[Any]) -> None:
    if reasons:
        source.warn(
            f"the service failed on {counted(len(reasons), 'pair')} ({quoted(reasons[0])}), taken as no "
            "connection"
        )


def _matrix(source: Source, rows: list[Any], instance: Instance) -> Floats:
    ids, size = instance.ids, len(instance.ids)
    widths = {len(row) if isinstance(row, list) else 0 for row in rows}
    require_size_limit(max([len(rows), *widths]), source.place())
    if len(rows) != size or widths != {size}:
        raise source.error(
            f"the reply has {len(rows)} rows of {min(widths - {size}, default=size)} for {size} places; "
            "request all places, in their order, as both the origins and the destinations"
        )
    matrix = np.empty((size, size))
    for node, row in enumerate(rows):
        try:
            matrix[node] = row
        except _UNREADABLE:
            raise source.error(
                f"the row of {quoted(ids[node])} holds more than numbers and null; request it again"
            ) from None
        if (other := first_unreadable(matrix[node])) is not None:
            raise source.error(
                f"the time from {quoted(ids[node])} to {quoted(ids[other])} is negative; "
                "write null for no route"
            )
        matrix[node, matrix[node] > LARGEST_NUMBER] = np.inf
    if np.count_nonzero(matrix.diagonal() > 0) > size // 2:
        source.warn(
            "the time from a place to itself is not 0; check that the origins are also the destinations"
        )
    np.fill_diagonal(matrix, 0)
    matrix += 0.0  # turns -0.0 into 0.0, which would hash differently
    return matrix


def _warn_of_estimates_and_order(source: Source, document: dict[str, Any], instance: Instance) -> None:
    if isinstance(estimated := document.get("fallback_speed_cells"), list) and estimated:
        source.warn(f"the service found no route for {counted(len(estimated), 'pair')}, and gave estimates")
    if instance.coordinates is None or not instance.geographic:
        return
    for key in ("sources", "destinations", "targets"):
        points = document.get(key)
        for node, point in enumerate(points[: len(instance.ids)] if isinstance(points, list) else []):
            match point:
                case {"location": [float(lon), float(lat)]} | {"lon": float(lon), "lat": float(lat)}:
                    if np.abs(instance.coordinates[node] - (lon, lat)).max() <= _FAR_DEGREES:
                        continue
                    gaps = np.abs(instance.coordinates - (lon, lat)).max(axis=1)
                    if gaps[node] > 5 * gaps.min() or gaps[node] > 1:
                        source.warn(
                            f"point {node + 1} of the reply's {key} is not at "
                            f"{quoted(instance.ids[node])}; the "
                            "request must list the places in the table's order, longitude first"
                        )
                        return
