"""What a cell of travel says: a number, a time, or that there is no connection."""

import math
import re
from collections.abc import Iterable

import numpy as np

from oig.formats.cells.durations import SECONDS_IN, may_be_metres, minutes_in
from oig.formats.cells.numbers import NumberReader, is_number
from oig.formats.cells.titles import short_clock_of, unit_of
from oig.formats.containers.sheet import Sheet
from oig.model.matrix import upper_tiles
from oig.model.values import LARGEST_NUMBER, Floats, quoted

_NO_VALUE = re.compile(
    r"|<?(null|na)>?|none|nil|#?n/?a|n\.a\.|#nv|nan|nat|missing|\\n|[-\u2013\u2014]{1,3}|x"
)
_NO_ROUTE = re.compile(r"\+?(inf|infinity|infinite|∞)|unreachable|no (route|path|connection)|zero_results")
_UNREADABLE = -math.inf


def is_missing(cell: str) -> bool:
    text = cell.strip().lower()
    return bool(_NO_VALUE.fullmatch(text) or _NO_ROUTE.fullmatch(text))


def is_amount(cell: str) -> bool:
    return is_number(cell) or not math.isnan(minutes_in(cell))


class TravelCells:
    """Reads a cell without a value as NaN, and one that denies a route as infinity."""

    def __init__(self, sheet: Sheet, title: str = "") -> None:
        self.unit = unit_of(title)
        self._numbers = NumberReader(sheet)
        self._short_clock = short_clock_of(title)
        self._has_short_clock = False

    def read(self, cells: list[str], lines: Iterable[int], out: Floats | None = None) -> Floats:
        values = self._numbers.read("travel", cells, lines, otherwise=self._unusual, out=out)
        values[values > LARGEST_NUMBER] = np.inf  # Programs write the largest double for "no route".
        return values

    def settle(self) -> list[str]:
        """Call this when all cells are read. It returns what the summary should say of them."""
        self._numbers.settle()
        return [
            f"a time such as 1:30 is {'h:mm' if self._short_clock == 'hours' else 'm:ss'}"
        ] * self._has_short_clock

    def _unusual(self, cell: str) -> float:
        text = cell.strip().lower()
        if _NO_VALUE.fullmatch(text):
            return math.nan
        minutes = minutes_in(text, short_clock=self._short_clock)
        if math.isnan(minutes):
            return math.inf if _NO_ROUTE.fullmatch(text) else _UNREADABLE
        if text[-1] == "m" and self.unit not in SECONDS_IN and may_be_metres(text):
            return _UNREADABLE
        self.unit = self.unit or "minutes"
        self._has_short_clock |= text.count(":") == 1
        return minutes * (60 / SECONDS_IN[self.unit]) if self.unit in SECONDS_IN else _UNREADABLE


def first_unreadable(values: Floats) -> int | None:
    return int((values < 0).argmax()) if (values < 0).any() else None


def cell_fault(cell: object) -> str:
    return f"is {quoted(cell)}; give a number of 0 or more, a time such as 14 min, or NA for no connection"


def mirror(values: Floats) -> None:
    """Give each pair the larger of its two directions, where NaN is the smaller."""
    for rows, columns in upper_tiles(len(values)):
        there, back = values[rows, columns], values[columns, rows].T
        there[:] = back[:] = np.fmax(there, back)
