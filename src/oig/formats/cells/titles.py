"""The words of a column's title, and the unit that it names."""

import re

from oig.formats.cells.durations import TIME_UNITS

_UNIT_OR_PUNCTUATION = re.compile(r"(?<=.)(\(.*\)|\[.*\])|[^\w,;|\t]|_", re.DOTALL)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*|\d+|°")
_LONGEST = 200  # characters
_CLOCK = re.compile(r"\b(h+:mm|m+:ss)", re.IGNORECASE)
_LENGTH_UNITS = {
    spelling: unit
    for unit, spellings in {
        "metres": "m meter meters metre metres",
        "kilometres": "km kms kilometer kilometers kilometre kilometres",
        "miles": "mi mile miles",
    }.items()
    for spelling in spellings.split()
}
TIME_WORDS = frozenset({"time", "times", "traveltime", "duration", "durations", "dur", "dwell", "tt"})


def squashed(title: str) -> str:
    """The title without letter case, spacing, punctuation or a unit in brackets."""
    return _UNIT_OR_PUNCTUATION.sub("", title[:_LONGEST].casefold())


def words_of(title: str) -> list[str]:
    """`POINT_X (longitude)` and `pointX longitude` both give point, x, longitude."""
    return [word.casefold() for word in _WORD.findall(title[:_LONGEST])]


def unit_of(title: str, *, of_time: bool = False) -> str | None:
    """A key of SECONDS_IN, or a unit of length. Where a time is expected, "m" is minutes."""
    words = words_of(title)
    if _CLOCK.search(title):
        return "minutes"
    units = _LENGTH_UNITS | TIME_UNITS if of_time or TIME_WORDS & set(words) else TIME_UNITS | _LENGTH_UNITS
    return next((units[word] for word in reversed(words) if word in units and word != "d"), None)


def short_clock_of(title: str) -> str:
    """The unit of the 12 in 12:30."""
    clock = _CLOCK.search(title)
    return "minutes" if clock and clock[1].lower().startswith("m") else "hours"
