"""JSON: the document, and GeoJSON points or a list of records as a sheet."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import Any

import numpy as np

from oig.formats import limits
from oig.formats.containers.content import SAMPLE_LINES, Content
from oig.formats.containers.sheet import Row, Sheet, from_number, number_text
from oig.formats.source import Source
from oig.model.display import counted
from oig.model.matrix import require_size_limit

_ESCAPE = re.compile(rb"\\.", re.DOTALL)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_STEPS = np.zeros(256, np.int8)
_STEPS[list(b"[{")], _STEPS[list(b"]}")] = 1, -1
_MOST_KEYS = 1000


def load_json(
    content: Content, limit: int, remedy: str, parse_float: Callable[[str], Any] | None = None
) -> Any:
    source = content.source
    text = "".join(_shallow(source, content.chunks(limit, "this kind of JSON"), remedy))
    try:
        return json.loads(text, parse_float=parse_float)
    except json.JSONDecodeError as error:
        raise source.error(f"not JSON, or truncated ({error.msg}); {remedy}", error.lineno) from None
    except (ValueError, RecursionError):
        raise source.error(f"the JSON is too deep or has a huge number; {remedy}") from None


def _shallow(source: Source, chunks: Iterable[str], remedy: str) -> Iterator[str]:
    """Passes the text on while its nesting is within our limit. The parser's varies with the version."""
    depth = quotes = 0
    unfinished = b""
    for chunk in chunks:
        bare = _ESCAPE.sub(b"", unfinished + chunk.encode(errors="replace"))
        unfinished = b"\\" if bare.endswith(b"\\") else b""
        marks = np.frombuffer(b" " + bare.translate(None, _NOT_STRUCTURE), np.uint8)
        quotes_so_far = quotes + np.cumsum(marks == ord('"'))
        depths = depth + np.cumsum(_STEPS[marks] * (quotes_so_far % 2 == 0))
        if depths.max() > limits.JSON_DEPTH:
            raise source.error(f"more than the limit of {limits.JSON_DEPTH} levels of nesting; {remedy}")
        depth, quotes = depths[-1], quotes_so_far[-1]
        yield chunk


def json_sheet(source: Source, document: Any, remedy: str) -> Sheet:
    match document:
        case {"type": "FeatureCollection", "features": [*features]} if _are_objects(features):
            return _points(replace(source, line_word="feature"), features)
        case [{"type": "Feature"}, *_] if _are_objects(document):
            return _points(replace(source, line_word="feature"), document)
        case {"type": "Feature"}:
            return _points(replace(source, line_word="feature"), [document])
        case [_, *_] if _are_objects(document):
            return _records(
                replace(source, line_word="record"),
                [],
                [(n, [], record) for n, record in enumerate(document, 1)],
            )
    raise source.error(f"this is JSON of a kind that is not read; {remedy}")


def _are_objects(items: list[Any]) -> bool:
    return all(isinstance(item, dict) for item in items)


def _points(source: Source, features: list[dict[str, Any]]) -> Sheet:
    """The geometry becomes a WKT cell, as a GIS would export it."""
    records, others = [], []
    for number, feature in enumerate(features, 1):
        if (wkt := _wkt(feature.get("geometry"))) is None:
            others.append(number)
            continue
        properties = feature.get("properties")
        records.append(
            (number, [wkt, _text(feature.get("id"))], properties if isinstance(properties, dict) else {})
        )
        require_size_limit(len(records), source.place(number))
    if not records:
        raise source.error("the GeoJSON has no points; give each place as a Point, such as its centroid")
    if others:
        source.warn(f"only points are read, which leaves out {counted(len(others), 'feature')}", others[0])
    has_ids = all(cells[1] for _, cells, _ in records)
    sheet = _records(source, ["geometry", "feature id" if has_ids else ""], records)
    return replace(sheet, fixed_roles={"point": 0, "id": 1} if has_ids else {"point": 0})


def _wkt(geometry: Any) -> str | None:
    match geometry:
        case None:
            return ""
        case {"type": "Point", "coordinates": [*position]} | {
            "type": "MultiPoint",
            "coordinates": [[*position]],
        }:
            return f"POINT ({' '.join(map(_text, position))})"
        case {"type": "Point"}:
            return "POINT EMPTY"
    return None


def _records(
    source: Source, titles: list[str], records: list[tuple[int, list[str], dict[str, Any]]]
) -> Sheet:
    """Each record is its number, its cells under `titles`, and an object whose keys are further titles."""
    keys = list(dict.fromkeys(chain.from_iterable(record for _, _, record in records)))
    if len(keys) > _MOST_KEYS:
        raise source.error(f"the objects have over {_MOST_KEYS:,} different keys; give each the same ones")
    rows: Iterator[Row] = chain(
        [(0, titles + keys)],
        ((number, cells + [_text(record.get(key)) for key in keys]) for number, cells, record in records),
    )
    sample = list(islice(rows, SAMPLE_LINES))
    return Sheet(source, sample, partial(from_number, chain(sample, rows)))


def _text(value: Any) -> str:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else number_text(value).replace("\0", "")
