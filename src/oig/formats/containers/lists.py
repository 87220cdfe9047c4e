"""A list of lists, as JSON, Python or NumPy print one."""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from oig.formats import limits
from oig.formats.containers.content import LIST_OF_LISTS, Content, too_idle, too_long
from oig.formats.containers.sheet import Row, Sheet, from_number
from oig.formats.source import Source

_GAP = r"(?:[\s,]++|#.*+)*+"
_ROW = re.compile(_GAP + r"""\[((?:[^\[\]"']++|"[^"]*+"|'[^']*+')*+)\]""")
_END = re.compile(_GAP + r"\][^\[\]]*+\Z")
_WRAPPED = re.compile(r"""\b(?:np\.\w+|float)\(["']?([^()"']*)["']?\)|\b(?:np|math)\.(\w+)""")
_SAMPLE_ROWS = 5


def list_sheet(content: Content) -> Sheet:
    source = replace(content.source, line_word="list")
    rows = _rows(source, "".join(content.chunks(limits.JSON_BYTES, "a list of lists")))
    sample = list(islice(rows, _SAMPLE_ROWS))
    return Sheet(source, sample, partial(from_number, chain(sample, rows)))


def _rows(source: Source, text: str) -> Iterator[Row]:
    opening = LIST_OF_LISTS.search(text)
    position, number = opening.end() if opening else 0, 1
    while row := _ROW.match(text, position):
        if row.end() - position > limits.LINE_CHARACTERS:
            raise too_long(source, number)
        if number > limits.IDLE_LINES:
            raise too_idle(source, number)
        if any(cells := _cells(row[1])):
            yield number, cells
        position, number = row.end(), number + 1
    if not _END.match(text, position):
        raise source.error("the list of lists is truncated or damaged; give it as [[0, 5], [5, 0]]", number)


def _cells(text: str) -> list[str]:
    text = " ".join(text.split()).removesuffix(",")
    if "(" in text or "np." in text or "math." in text:
        text = _WRAPPED.sub(r"\1\2", text)
    quote = "'" if text.startswith("'") else '"'
    try:
        return next(
            csv.reader([text], delimiter="," if "," in text else " ", quotechar=quote, skipinitialspace=True),
            [],
        )
    except csv.Error:  # One huge cell, which the reader will refuse.
        return [text]
