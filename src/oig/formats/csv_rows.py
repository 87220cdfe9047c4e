"""Splitting delimited text into rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from oig.formats.source import Line, Source

Row = tuple[int, list[str]]

_DELIMITERS = ("\t", ";", ",", "|", " ")
_EXCEL_DECLARATION = re.compile(r'"?sep=(.)"?\n?', re.IGNORECASE)
_SAMPLE_LINES = 100
_SAMPLE_WIDTH = 20_000


def look_ahead(lines: Iterator[Line]) -> tuple[list[Line], Iterator[Line]]:
    """The first lines with any content, to detect a form by; and all the lines."""
    head: list[Line] = []
    sample: list[Line] = []
    for number, text in lines:
        head.append((number, text))
        if text.strip("".join(_DELIMITERS) + '"\n'):
            sample.append((number, text[:_SAMPLE_WIDTH]))
        if len(sample) == _SAMPLE_LINES:
            break
    return sample, chain(head, lines)


def possible_delimiters(sample: list[Line]) -> tuple[str, ...]:
    declared = _EXCEL_DECLARATION.fullmatch(sample[0][1]) if sample else None
    return (declared[1],) if declared and declared[1] in _DELIMITERS else _DELIMITERS


def sample_rows(sample: list[Line], delimiter: str) -> Iterator[Row]:
    """The sample's rows under a delimiter that may well be the wrong one."""
    reader = csv.reader((text for _, text in sample), delimiter=delimiter, skipinitialspace=True)
    start = 0
    with suppress(csv.Error):
        for cells in reader:
            yield sample[start][0], cells
            start = reader.line_num


def split_rows(source: Source, lines: Iterable[Line], delimiter: str) -> Iterator[Row]:
    """Each row that is not blank, with the number of its first line."""
    pending: list[int] = []
    exhausted = False

    def texts() -> Iterator[str]:
        nonlocal exhausted
        for number, text in lines:
            if not _EXCEL_DECLARATION.fullmatch(text):
                pending.append(number)
                yield text.strip(" ") if delimiter == " " else text
        exhausted = True

    try:
        for cells in csv.reader(texts(), delimiter=delimiter, skipinitialspace=True):
            # The reader looks past the last line only while it waits for a closing quote.
            if exhausted:
                raise csv.Error
            if any(map(str.strip, cells)):
                yield pending[0], cells
            pending.clear()
    except csv.Error:
        raise source.error('a quote is never closed, or a cell is huge; check each "', pending[0]) from None
