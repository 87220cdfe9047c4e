"""Durations as clocks, people and programs write them."""

import math
import re
from functools import lru_cache

SECONDS_IN = {"days": 86_400, "hours": 3600, "minutes": 60, "seconds": 1}
TIME_UNITS = {
    spelling: unit
    for unit, spellings in {
        "days": "d day days",
        "hours": "h hr hrs hour hours",
        "minutes": "m mn min mins minute minutes",
        "seconds": "s sec secs second seconds",
    }.items()
    for spelling in spellings.split()
}

_LONGEST = 60  # characters
_AMOUNT = r"(?![1-9]\d{0,2},\d{3}\D)\d++(?:[.,]\d++)?"  # 1,250 could be either of two numbers
_CLOCK = re.compile(r"(?:(\d+) ?days?,? ?)?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?h)?")
_PART = re.compile(rf"({_AMOUNT}) ?([a-z]++)\.?,? ?(?:and )?")
_ISO_8601 = re.compile(r"p(\d+d)?(?:t([\d.,hms]+))?")
_HOURS_AND_BARE_MINUTES = re.compile(r"\d+ ?h ?[0-5]\d")


def minutes_in(cell: str, *, short_clock: str = "hours") -> float:
    """`1:05:00`, `0:14`, `1 hour 5 mins`, `1h05` or `PT65M` as minutes, or NaN.

    `short_clock` is the unit of the first number in a clock of two.
    """
    return _seconds(cell.strip(), short_clock) / 60 if len(cell) <= _LONGEST else math.nan


def may_be_metres(cell: str) -> bool:
    return bool(re.fullmatch(r"[\d.,\s]++m", cell.strip().lower()))


@lru_cache(maxsize=1 << 16)
def _seconds(cell: str, short_clock: str) -> float:
    text = " ".join(cell.lower().split())
    if clock := _CLOCK.fullmatch(text):
        days, first, second, third = (float((part or "0").replace(",", ".")) for part in clock.groups())
        unit = SECONDS_IN["hours" if clock[4] else short_clock]
        return days * SECONDS_IN["days"] + first * unit + second * (unit // 60) + third
    if iso := _ISO_8601.fullmatch(text):
        text = "".join(filter(None, iso.groups()))
    elif _HOURS_AND_BARE_MINUTES.fullmatch(text):
        text += "min"
    parts = _PART.findall(text)
    if not parts or _PART.sub("", text) or not all(unit in TIME_UNITS for _, unit in parts):
        return math.nan
    return sum(float(amount.replace(",", ".")) * SECONDS_IN[TIME_UNITS[unit]] for amount, unit in parts)
