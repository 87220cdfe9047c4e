"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import math
import re

import numpy as np

from oig.formats.source import Source
from oig.model.values import LARGEST_NUMBER, Floats, quoted

_DECORATION = " \t\n\xa0\u202f$€£¥°"
_TYPOGRAPHY = str.maketrans("\u2212\u2013\xa0\u202f\u2009\u2019", "--   '")
_PLAIN = re.compile(r"[-+]?(?:\d+|(?:\d+(?=\.)|(?=[.,]\d)|\d+(?=,\d))([.,])\d*)(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?")
_DECIMAL_OR_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_OTHER_MARK = {".": ",", ",": "."}
_USUAL_MARK = {";": ","}


def is_number(cell: str) -> bool:
    return not math.isnan(_parse(_bare(cell))[0])


class NumberReader:
    """Reads the numbers of one file.

    1,234 and 1.234 are each a fraction in some countries and over a thousand in others. They are read as
    fractions, and `require_unambiguous` then stops unless the rest of the file supports that reading.
    """

    def __init__(self, source: Source, delimiter: str) -> None:
        self._source = source
        self._usual_mark = _USUAL_MARK.get(delimiter, ".")
        self._proven_marks: set[str] = set()
        self._first_doubt: dict[str, tuple[int, str]] = {}

    def read(self, cell: str, line: int, *, below_thousand: bool = False) -> float:
        """The cell's number, or NaN if it holds none."""
        text = _bare(cell)
        value, mark = _parse(text)
        if mark and not below_thousand and _DECIMAL_OR_GROUPED.fullmatch(text):
            self._first_doubt.setdefault(mark, (line, text))
        elif mark:
            self._proven_marks.add(mark)
        return value

    def read_many(self, cells: list[str], line: int) -> Floats:
        """As `read`, but many times faster once the decimal mark is known."""
        text = "\n".join(cells)
        marks = {mark for mark in _OTHER_MARK if mark in text}
        if (not marks or (len(marks) == 1 and marks == self._proven_marks)) and "_" not in text:
            plain_cells = text.replace(",", ".").split("\n") if "," in marks else cells
            try:
                if len(plain_cells) == len(cells):
                    return np.fromiter(map(float, plain_cells), np.float64, len(cells))
            except ValueError:
                pass
        return np.array([self.read(cell, line) for cell in cells])

    def require_unambiguous(self) -> None:
        for mark, (line, text) in self._first_doubt.items():
            if (self._proven_marks or {self._usual_mark}) != {mark}:
                raise self._source.error(
                    f"{quoted(text)} is ambiguous: {quoted(mark)} may be a decimal mark or a thousands "
                    f"separator; write {text.replace(mark, '')} or {text}0",
                    line,
                )


def cell_problem(cell: str, value: float, *, signed: bool = False) -> str | None:
    """What is wrong with a cell that was read as `value`, and the remedy."""
    if (-LARGEST_NUMBER if signed else 0) <= value <= LARGEST_NUMBER:
        return None
    found = quoted(cell.strip()) if cell.strip() else "empty"
    return f"is {found}; give a finite number{'' if signed else ' of 0 or more'}"


def _bare(cell: str) -> str:
    return cell.strip().strip(_DECORATION).translate(_TYPOGRAPHY)


def _parse(text: str) -> tuple[float, str | None]:
    """The value, and the decimal mark that its spelling implies."""
    if plain := _PLAIN.fullmatch(text):
        return float(text.replace(",", ".")), plain[1]
    if grouped := _GROUPED.fullmatch(text):
        whole, separator, mark, fraction = grouped.groups()
        return float(f"{whole.replace(separator, '')}.{fraction or 0}"), mark or _OTHER_MARK.get(separator)
    return math.nan, None
