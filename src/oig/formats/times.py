"""Times on the game's clock: as the files and options give them, and in the unit of the travel."""

import math
import re
from dataclasses import dataclass, field

from oig.errors import InputError
from oig.formats.cells.durations import SECONDS_IN
from oig.formats.cells.moments import EMPTY_WORDS, clock_minutes
from oig.formats.cells.numbers import is_number, number_in
from oig.formats.cells.titles import unit_of
from oig.formats.source import Source
from oig.formats.table import Table
from oig.model.values import LARGEST_NUMBER, amount, quoted

_WITHOUT_COLON = re.compile(r"0\d[0-5]\d|0\d[.,][0-5]\d")
_REMEDY = "give a number of 0 or more, or a clock time such as 09:00, 5:30 pm or day 2 09:00"


@dataclass(frozen=True)
class Time:
    """A number in `unit`, or without one in the unit of the travel. `what` names it in a message."""

    value: float
    unit: str | None = None
    what: str = field(default="", compare=False)
    line: int | None = field(default=None, compare=False)


def time_of_option(value: float | str, flag: str) -> Time:
    if not isinstance(value, str):
        return Time(amount(value, flag))
    if is_number(value) and not _WITHOUT_COLON.fullmatch(value.strip()):
        return Time(amount(number_in(value), flag))
    if math.isnan(minutes := clock_minutes(value)):
        raise InputError(f"{flag} is {quoted(value)}; {_REMEDY}")
    return Time(minutes, "minutes", f"{flag} {quoted(value)}")


class TimeColumn:
    """Cells of one column of a table, each with its row. They can be had once its numbers are settled."""

    def __init__(self, table: Table, column: int, cells: list[tuple[int, str]], names: list[str]) -> None:
        self._table, self._cells, self._names = table, cells, names
        self._title = table.titles[column]
        lines = [table.lines[row] for row, _ in cells]
        self._numbers = table.numbers.read(str(column), [cell for _, cell in cells], lines)

    def times(self) -> list[Time | None]:
        """None for an empty cell."""
        unit = unit_of(self._title, of_time=True)
        return [
            self._time(row, cell, number, unit if unit in SECONDS_IN else None)
            for (row, cell), number in zip(self._cells, self._numbers.tolist(), strict=True)
        ]

    def _time(self, row: int, cell: str, number: float, unit: str | None) -> Time | None:
        if cell.casefold() in EMPTY_WORDS:
            return None
        what, line = f"{quoted(cell)} for {self._names[row]}", self._table.lines[row]
        if math.isnan(number):
            number, unit = clock_minutes(cell), "minutes"
        if _WITHOUT_COLON.fullmatch(cell) or not 0 <= number <= LARGEST_NUMBER:
            raise self._table.source.error(f"the column {quoted(self._title)} has {what}; {_REMEDY}", line)
        return Time(number, unit, what, line)


class GameClock:
    """Converts times to the unit of the travel, and learns whether that is a clock's."""

    def __init__(self, travel_unit: str | None, *, from_coordinates: bool) -> None:
        self._travel_unit, self._from_coordinates = travel_unit, from_coordinates
        self.unit: str | None = None  # Set once a time has come with a unit.

    def number(self, time: Time, source: Source) -> float:
        if time.unit is None:
            return time.value
        self.unit = self.unit or self._unit_for(time, source)
        return (
            time.value
            if time.unit == self.unit
            else time.value * SECONDS_IN[time.unit] / SECONDS_IN[self.unit]
        )

    def _unit_for(self, time: Time, source: Source) -> str:
        unit = self._travel_unit
        if unit in SECONDS_IN:
            return unit
        if unit is not None or self._from_coordinates:
            travel = f"in {unit}" if unit else "a length of unknown unit"
            raise source.error(
                f"{time.what} is a time, but the travel is {travel}; "
                "give --speed, or travel times with --distances",
                time.line,
            )
        source.warn(
            f"{time.what} is a time, and the travel does not state its unit, so that is taken to be minutes; "
            "if it is a length, give --speed",
            time.line,
        )
        return "minutes"


# A node's spans, each with an open and a close. None sets no bound.
WrittenHours = list[list[tuple[Time | None, Time | None]]]


def windows_of(hours: WrittenHours, clock: GameClock, source: Source) -> list[list[list[float | None]]]:
    def window(first: Time | None, last: Time | None) -> list[float | None]:
        bounds = [None if time is None else clock.number(time, source) for time in (first, last)]
        if first and last and first.what and clock.number(last, source) < clock.number(first, source):
            raise source.error(
                f"the close {last.what} is before the open {first.what.partition(' for ')[0]}; "
                "correct it, or for hours over midnight count on, as in 22:00-26:00",
                last.line,
            )
        return bounds

    return [[window(*span) for span in spans] for spans in hours]
