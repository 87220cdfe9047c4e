"""Delimited text: CSV and its kin."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from oig.formats import limits
from oig.formats.containers.content import Content, too_long
from oig.formats.containers.sheet import Row, Sheet
from oig.formats.source import Line

_DELIMITERS = ("\t", ";", ",", "|", " ")
_EXCEL_DECLARATION = re.compile(r'"?sep=(.)"?\n?', re.IGNORECASE)


def splittings(content: Content) -> list[Sheet]:
    """The text under each delimiter that it may have. Only a reader can tell which is right."""
    sample = content.sample
    declared = _EXCEL_DECLARATION.fullmatch(sample[0][1]) if sample else None
    delimiters = (declared[1],) if declared and declared[1] in _DELIMITERS else _DELIMITERS
    return [
        Sheet(content.source, list(_sample_rows(sample, mark)), partial(_rows, content, mark), mark)
        for mark in delimiters
    ]


def _sample_rows(sample: list[Line], delimiter: str) -> Iterator[Row]:
    reader = csv.reader((text for _, text in sample), delimiter=delimiter, skipinitialspace=True)
    start = 0
    with suppress(csv.Error):
        for cells in reader:
            yield sample[start][0], cells
            start = reader.line_num


def _rows(content: Content, delimiter: str, first: int) -> Iterator[Row]:
    source = content.source
    start = length = 0  # of the row that is being read, which quotes may spread over many lines
    exhausted = False

    def texts() -> Iterator[str]:
        nonlocal start, length, exhausted
        for number, text in content.lines():
            if number >= first and not (len(text) < 9 and _EXCEL_DECLARATION.fullmatch(text)):
                start, length = start or number, length + len(text)
                if length > limits.LINE_CHARACTERS:
                    raise too_long(source, start)
                yield text.strip(" ") if delimiter == " " else text
        exhausted = True

    try:
        for cells in csv.reader(texts(), delimiter=delimiter, skipinitialspace=True):
            # The reader looks past the last line only while it waits for a closing quote.
            if exhausted:
                raise csv.Error
            if any(map(str.strip, cells)):
                yield start, cells
            start = length = 0
    except csv.Error:
        raise source.error('a quote is never closed, or a cell is huge; check each "', start) from None
