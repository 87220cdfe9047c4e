"""Telling the forms of a file of distances apart."""

from dataclasses import replace

import numpy as np

from oig.formats import limits
from oig.formats.containers.choice import choose, sheets_of
from oig.formats.containers.content import Content, opened
from oig.formats.containers.json_text import json_sheet, load_json
from oig.formats.containers.sheet import Sheet
from oig.formats.instance import Instance, Travel
from oig.formats.places.reader import places_header
from oig.formats.source import Source
from oig.formats.travel.amounts import is_amount, is_missing, mirror
from oig.formats.travel.labels import Labels
from oig.formats.travel.pair_columns import find_layout
from oig.formats.travel.pairs import read_pairs
from oig.formats.travel.services import read_reply
from oig.formats.travel.square import read_square
from oig.model.matrix import upper_tiles

_JSON_REMEDY = (
    "give the matrix reply of OSRM, Valhalla, openrouteservice, GraphHopper or Google, a list of lists, "
    "or a list of pairs"
)
_PROBED_ROWS, _PROBED_CELLS = 5, 50


def read_travel(source: Source, instance: Instance, *, symmetrize: bool) -> Travel:
    with opened(source) as content:
        travel = _read(content, instance)
    values = travel.values
    if not source.format_1 and len(values) > 1 and _lacks_every_way_back(travel):
        if symmetrize:  # Merging with no connection would leave none at all.
            mirror(values)
            travel = replace(travel, understood=[*travel.understood, "one half mirrored"])
        else:
            travel.source.warn(
                "no pair has a way back, so all travel is one-way; "
                "add --symmetrize max if each holds both ways"
            )
    for row in values:
        row[np.isnan(row)] = np.inf
    return travel


def _read(content: Content, instance: Instance) -> Travel:
    labels = Labels(instance)
    if content.kind == "json":
        document = load_json(content, limits.JSON_BYTES, _JSON_REMEDY)
        if reply := read_reply(content.source, document, instance):
            return reply
        sheet = json_sheet(content.source, document, _JSON_REMEDY)
        if not find_layout(sheet, labels):
            raise content.source.error(f"this JSON holds no distances; {_JSON_REMEDY}")
    else:
        sheets = sheets_of(content, _JSON_REMEDY)
        sheet = choose(sheets, lambda sheet: _score(sheet, labels), lambda sheet: _fits(sheet, labels))
    layout = find_layout(sheet, labels)
    return read_pairs(sheet, layout, labels) if layout else read_square(sheet, labels)


def _score(sheet: Sheet, labels: Labels) -> tuple[bool, int]:
    cells = [cell for _, row in sheet.sample[-_PROBED_ROWS:] for cell in row[:_PROBED_CELLS] if cell.strip()]
    values = sum(is_amount(cell) or is_missing(cell) for cell in cells)
    # Spaces also split "1 hour 5 mins" into numbers, but leave words between them.
    words = len(cells) - values if sheet.delimiter == " " else 0
    return find_layout(sheet, labels) is not None, 2 * values - words


def _fits(sheet: Sheet, labels: Labels) -> bool:
    """In a workbook, the places and some notes may stand beside the matrix."""
    is_pairs, values = _score(sheet, labels)
    header = places_header(sheet)
    titles = next((cells for line, cells in sheet.sample if header and line == header.line), [])
    is_places = header is not None and len(header.roles) > 1 and 2 * labels.count_known(titles) < labels.size
    is_wide = max((len(cells) for _, cells in sheet.sample), default=0) >= min(labels.size, len(sheet.sample))
    is_tall = len(sheet.sample) >= min(labels.size, _PROBED_ROWS)
    return is_pairs or (values > 0 and is_wide and is_tall and not is_places)


def _lacks_every_way_back(travel: Travel) -> bool:
    """Whether there are pairs, and none of them is given in its other direction, even as no route."""
    values, has_pairs = travel.values, False
    for rows, columns in upper_tiles(len(values)):
        there, back = ~np.isnan(values[rows, columns]), ~np.isnan(values[columns, rows].T)
        if np.triu(there & back, 1 if rows == columns else -len(values)).any():
            return False
        has_pairs |= bool((there != back).any())
    return has_pairs
