"""TSPLIB instances, with what OPLib and VRPLIB add to them."""

import re
from collections.abc import Iterable

import numpy as np

from oig.formats.benchmarks.tsplib_layouts import explicit_matrix
from oig.formats.benchmarks.tsplib_syntax import WEIGHTS, Document, parse
from oig.formats.instance import EXPLICIT, Instance
from oig.formats.metrics import TSPLIB_METRICS, geo_degrees
from oig.formats.source import Line, Source
from oig.formats.times import Time, WrittenHours
from oig.model.values import Floats, quoted

_COORDINATES = "NODE_COORD_SECTION"
_SCORES = "NODE_SCORE_SECTION"
_PRIZES = "PRIZE_SECTION"
_SERVICE = "SERVICE_TIME_SECTION"
_WINDOWS = "TIME_WINDOW_SECTION"
_DISPLAY = "DISPLAY_DATA_SECTION"
_DEPOT = "DEPOT_SECTION"
# The sections with one amount a node, and what that is.
_AMOUNTS = {_SCORES: "score", _PRIZES: "prize", _SERVICE: "service time"}
_RULE_KEYS = re.compile(r"CAPACITY|VEHICLES\w*|SALESMEN|DISTANCE|MAX_\w+")
_UNITS = {"GEO": "kilometres", "GEOM": "metres"}
_NODE_NUMBER = re.compile(r"\+?(\d{1,15})(\.0*)?")

NodeRows = dict[int, list[float]]


def read_tsplib(source: Source, lines: Iterable[Line]) -> Instance:
    document = parse(source, lines)
    size = document.dimension()
    metric = _metric(document)
    used = _used_sections(document, metric)

    axes = (2, 3) if metric == EXPLICIT else (3,) if metric.endswith("3D") else (2,)
    widths = {_COORDINATES: axes, **dict.fromkeys(_AMOUNTS, (1,)), _DISPLAY: (2,), _WINDOWS: (2,)}
    tables = {name: _node_rows(document, name, size, widths[name]) for name in widths if name in used}
    ids = _node_ids(document, tables, size)
    columns = {name: np.array([rows[node] for node in ids]) for name, rows in tables.items()}
    amounts = {name: columns[name][:, 0] for name in _AMOUNTS if name in columns}
    drawing = columns.get(_DISPLAY, columns.get(_COORDINATES))
    if metric in _UNITS:
        drawing = _longitudes_and_latitudes(document, metric, columns[_COORDINATES], ids)
    depot = _depot(document, ids)
    service = amounts.get(_SERVICE)
    understood = [f"the {_AMOUNTS[name]}s of {name}" for name in amounts]
    if service is None and not source.format_1 and (each := _amount(document, "SERVICE_TIME")) is not None:
        service = np.where(np.arange(size) == depot, 0.0, each)
        understood.append("one SERVICE_TIME for all")
    hours: WrittenHours | None = None
    if _WINDOWS in columns:
        hours = [[(Time(first), Time(last))] for first, last in columns[_WINDOWS].tolist()]
        understood.append(f"the hours of {_WINDOWS}")
    ignored = _ignored(document, used)
    name = document.keys.get("NAME", (0, ""))[1]
    return Instance(
        source=source,
        name=name.removesuffix(".tsp") or source.unpacked_name.stem,
        ids=list(ids),
        metric=metric,
        geometry=explicit_matrix(document, size) if metric == EXPLICIT else columns[_COORDINATES],
        unit=_UNITS.get(metric),
        coordinates=None if drawing is None else drawing[:, :2],
        geographic=metric in _UNITS,
        prizes=amounts.get(_SCORES, amounts.get(_PRIZES)),
        service=service,
        hours=hours,
        depot=depot,
        budget=_amount(document, "COST_LIMIT"),
        understood=["a TSPLIB file", *understood, f"ignored {', '.join(ignored)}" if ignored else ""],
    )


def _metric(document: Document) -> str:
    metric = document.word("EDGE_WEIGHT_TYPE") or (EXPLICIT if WEIGHTS in document.sections else None)
    supported = (*TSPLIB_METRICS, EXPLICIT)
    if metric is None or metric not in supported:
        problem = f"{quoted(metric)} is not supported" if metric else "is missing"
        raise document.source.error(
            f"EDGE_WEIGHT_TYPE {problem}; give one of {', '.join(supported)}",
            document.line("EDGE_WEIGHT_TYPE"),
        )
    return metric


def _used_sections(document: Document, metric: str) -> set[str]:
    sections = document.sections.keys()
    used = {_COORDINATES, _SCORES, _DISPLAY, _DEPOT, *[WEIGHTS] * (metric == EXPLICIT)}
    if not document.source.format_1:
        used |= {_SERVICE, _WINDOWS} if _SCORES in sections else {_SERVICE, _WINDOWS, _PRIZES}
    needs_scores = document.word("TYPE") == "OP" and _PRIZES not in sections
    for name, needed in ((_COORDINATES, metric != EXPLICIT), (_SCORES, needs_scores)):
        if needed and name not in sections:
            raise document.source.error(
                f"there is no {name}; add it, or copy the file again if it is truncated"
            )
    return used & sections


def _ignored(document: Document, used: set[str]) -> list[str]:
    """The sections and the keys that would be rules of another problem. Each gets a warning."""
    lines = {name: section.line for name, section in document.sections.items() if name not in used}
    lines |= {key: line for key, (line, _) in document.keys.items() if _RULE_KEYS.fullmatch(key)}
    for name, line in lines.items():
        document.source.warn(f"{name[:60]} is ignored: it has no meaning in this game", line)
    return [name[:60] for name in lines]


def _node_number(document: Document, token: str, line: int) -> int:
    if not (match := _NODE_NUMBER.fullmatch(token)):
        raise document.source.error(f"{quoted(token)} is not a node number; give a whole number", line)
    return int(match[1])


def _node_rows(document: Document, name: str, size: int, widths: tuple[int, ...]) -> NodeRows:
    source, section = document.source, document.sections[name]
    rows: NodeRows = {}
    lines = section.rows[:-1] if section.rows and section.rows[-1][1] == "-1" else section.rows
    for line, text in lines:
        first, *tokens = text.split()
        node = _node_number(document, first, line)
        if len(tokens) not in widths:
            several = "an open and a close" if name == _WINDOWS else f"{widths[0]} coordinates"
            wanted = f"a {_AMOUNTS[name]}" if name in _AMOUNTS else several
            raise source.error(
                f"{name} needs a node number and {wanted} on each line, not {quoted(text)}; "
                "correct the line, or copy the file again if it is truncated",
                line,
            )
        widths = (len(tokens),)
        if node in rows:
            raise source.error(f"node {node} occurs twice in {name}; give each node its own number", line)
        noun = (
            f"the {_AMOUNTS[name]}" if name in _AMOUNTS else "a time" if name == _WINDOWS else "a coordinate"
        )
        signed = name in (_COORDINATES, _DISPLAY)
        rows[node] = [
            document.number(token, line, f"{noun} of node {node}", signed=signed) for token in tokens
        ]
    if len(rows) != size:
        remedy = ", or copy the file again if it is truncated" if len(rows) < size else ""
        raise source.error(
            f"{name} has {len(rows)} nodes but DIMENSION is {size}; correct DIMENSION{remedy}", section.line
        )
    return rows


def _node_ids(document: Document, tables: dict[str, NodeRows], size: int) -> list[int]:
    """In the order of their numbers, which is also the order of a matrix's rows."""
    if not tables:
        return list(range(1, size + 1))
    (first_name, first), *others = tables.items()
    for name, rows in others:
        if strangers := rows.keys() - first.keys():
            raise document.source.error(
                f"node {min(strangers)} is in {name} but not in {first_name}; use the same numbers in both",
                document.sections[name].line,
            )
    return sorted(first)


def _longitudes_and_latitudes(document: Document, metric: str, points: Floats, ids: list[int]) -> Floats:
    outside = (np.abs(points) > (90, 360)).any(axis=1)
    if outside.any():
        raise document.source.error(
            f"the {metric} coordinates of node {ids[outside.argmax()]} are out of range; "
            f"give a latitude from -90 to 90, then a longitude{', both as DDD.MM' * (metric == 'GEO')}",
            document.sections[_COORDINATES].line,
        )
    latitudes, longitudes = (geo_degrees(points) if metric == "GEO" else points).T
    wrapped = np.where(np.abs(longitudes) > 180, (longitudes + 180) % 360 - 180, longitudes)
    return np.column_stack([wrapped, latitudes.clip(-90, 90)])


def _depot(document: Document, ids: list[int]) -> int:
    if _DEPOT not in document.sections:
        return 0
    source, section = document.source, document.sections[_DEPOT]
    tokens = [(line, token) for line, text in section.rows for token in text.split()]
    if tokens and tokens[-1][1] == "-1":
        tokens.pop()
    elif not document.has_eof:
        raise source.error(f"{_DEPOT} looks truncated; end it with a line '-1'", section.line)
    if not tokens:
        return 0
    line, token = tokens[-1]
    node = _node_number(document, token, line)
    if len(tokens) > 1:
        raise source.error(f"{_DEPOT} has {len(tokens)} depots; keep one", line)
    if node not in ids:
        raise source.error(f"unknown depot {node}; give a node from {ids[0]} to {ids[-1]}", line)
    return ids.index(node)


def _amount(document: Document, key: str) -> float | None:
    if key not in document.keys:
        return None
    line, text = document.keys[key]
    return document.number(re.sub(r"\s+[^\d\s].*", "", text), line, key)
