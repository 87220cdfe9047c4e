"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from oig.formats.containers.sheet import Sheet
from oig.formats.source import Line
from oig.model.values import LARGEST_NUMBER, Floats, quoted

_DECORATION = " \t\n\xa0\u202f$€£¥°"
_TYPOGRAPHY = str.maketrans("\u2212\u2013\xa0\u202f\u2009\u2019", "--   '")
_PLAIN = re.compile(r"[-+]?(?:\d+|(?:\d+(?=\.)|(?=[.,]\d)|\d+(?=,\d))([.,])\d*)(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?")
_DECIMAL_OR_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_LONGEST_NUMBER = 400  # characters: the largest double, written out
_OTHER_MARK = {".": ",", ",": "."}


def number_in(cell: str) -> float:
    """The cell's number taken alone, or NaN."""
    return _parse(cell[: _LONGEST_NUMBER + 1])[0]


def is_number(cell: str) -> bool:
    return not math.isnan(number_in(cell))


def cell_problem(cell: str, value: float, *, signed: bool = False) -> str | None:
    """What is wrong with a cell that was read as `value`, and the remedy."""
    if (-LARGEST_NUMBER if signed else 0) <= value <= LARGEST_NUMBER:
        return None
    found = quoted(cell.strip()) if cell.strip() else "empty"
    return f"is {found}; give a finite number{'' if signed else ' of 0 or more'}"


@dataclass
class _Quantity:
    """What the cells of one column, or of a whole matrix, have shown."""

    marks: set[str] = field(default_factory=set)
    doubts: dict[str, Line] = field(default_factory=dict)
    largest_unmarked: float = 0.0


class NumberReader:
    """Reads the numbers of one sheet.

    1,234 and 1.234 are each a fraction in some countries and over a thousand in others. They are read as
    fractions at first. `settle` then goes by the sheet's other numbers, and corrects the arrays in place.
    """

    def __init__(self, sheet: Sheet) -> None:
        self._source = sheet.source
        self._is_typed = sheet.delimiter is None
        self._usual_mark = "," if sheet.delimiter == ";" else "."
        self._quantities: dict[str, _Quantity] = defaultdict(_Quantity)
        self._in_doubt: list[tuple[str, Floats, list[int]]] = []

    def read(
        self,
        quantity: str,
        cells: list[str],
        lines: Iterable[int],
        *,
        otherwise: Callable[[str], float] = lambda _: math.nan,
        below_thousand: bool = False,
        out: Floats | None = None,
    ) -> Floats:
        """The cells' numbers. `otherwise` reads a cell that is no plain number."""
        seen = self._quantities[quantity]
        values = np.empty(len(cells)) if out is None else out
        if (plain := _plain_numbers(cells, seen.marks)) is not None:
            return np.add(plain, 0.0, out=values)  # turns -0.0 into 0.0, which would hash differently
        found: list[float] = []
        doubtful: dict[str, list[int]] = defaultdict(list)
        for cell, line in zip(cells, lines, strict=False):
            value, mark, is_doubtful = _parse(cell.strip()[: _LONGEST_NUMBER + 1])
            if value != value:
                value = otherwise(cell)
            elif not mark:
                seen.largest_unmarked = max(seen.largest_unmarked, value)
            elif is_doubtful and not below_thousand:
                seen.doubts.setdefault(mark, (line, _bare(cell)))
                doubtful[mark].append(len(found))
            else:
                seen.marks.add(mark)
            found.append(value)
        self._in_doubt += [(mark, values, positions) for mark, positions in doubtful.items()]
        return np.add(found, 0.0, out=values)

    def settle(self) -> None:
        shown = {mark for seen in self._quantities.values() for mark in seen.marks}
        for seen in self._quantities.values():
            for mark, doubt in seen.doubts.items():
                self._judge(mark, doubt, seen, shown)
        for mark, values, positions in self._in_doubt:
            if shown == {_OTHER_MARK[mark]}:
                values[positions] = np.rint(values[positions] * 1000)

    def _judge(self, mark: str, doubt: Line, seen: _Quantity, shown: set[str]) -> None:
        line, text = doubt
        whole = text.replace(mark, "")
        remedy = f"write {whole} or {text}0"
        # A typed number has a point whatever the texts beside it have, but never a 0 at its end.
        may_be_typed = self._is_typed and mark == "." and not text.endswith("0")
        if shown == {_OTHER_MARK[mark]} and not (self._is_typed and mark == "."):
            if not seen.marks and (self._is_typed or mark == self._usual_mark == ","):
                self._source.warn(f"{quoted(text)} is read as {whole}; to be sure, {remedy}", line)
        elif (shown or {self._usual_mark}) != {mark}:
            raise self._source.error(
                f"{quoted(text)} is ambiguous: {quoted(mark)} may be a decimal mark or a thousands "
                f"separator; {remedy}",
                line,
            )
        elif (
            not (seen.marks or may_be_typed)
            and (1 if text.endswith("0") else 100) <= seen.largest_unmarked < 1000
        ):
            self._source.warn(
                f"{quoted(text)} is read as a fraction, but beside {seen.largest_unmarked:.0f} it may mean "
                f"thousands; {remedy}",
                line,
            )


def _plain_numbers(cells: list[str], known_marks: set[str]) -> Floats | None:
    """The usual case, many times faster: nothing but numbers, and no decimal mark that is news."""
    text = "\n".join(cells)
    marks = {mark for mark in _OTHER_MARK if mark in text}
    if (not marks or (len(marks) == 1 and marks == known_marks)) and "_" not in text:
        plain_cells = text.replace(",", ".").split("\n") if "," in marks else cells
        with suppress(ValueError):
            if len(plain_cells) == len(cells):
                return np.fromiter(map(float, plain_cells), np.float64, len(cells))
    return None


def _bare(cell: str) -> str:
    return cell.strip().strip(_DECORATION).translate(_TYPOGRAPHY)


@lru_cache(maxsize=1 << 14)
def _parse(cell: str) -> tuple[float, str | None, bool]:
    """The value, the decimal mark that its spelling implies, and whether that may separate thousands."""
    text = _bare(cell) if len(cell) <= _LONGEST_NUMBER else ""
    if plain := _PLAIN.fullmatch(text):
        return float(text.replace(",", ".")), plain[1], bool(_DECIMAL_OR_GROUPED.fullmatch(text))
    if grouped := _GROUPED.fullmatch(text):
        whole, separator, mark, fraction = grouped.groups()
        value = float(f"{whole.replace(separator, '')}.{fraction or 0}")
        return value, mark or _OTHER_MARK.get(separator), False
    return math.nan, None, False
