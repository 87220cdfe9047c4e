"""Times of day, and spans of them, as people write them."""

import math
import re

from oig.formats.cells.durations import minutes_in

DAY = 1440.0
EMPTY_WORDS = frozenset({"", "-", "na", "n/a", "nan", "null", "none"})
ALWAYS_WORDS = EMPTY_WORDS | {"always", "any", "anytime", "all day", "24/7", "24h", "inf"}
NEVER_WORDS = frozenset({"closed", "never"})

_LONGEST = 60  # characters
_HALF_DAY = re.compile(r"(1[0-2]|0?[1-9])(?:[:.]([0-5]\d)(?::([0-5]\d))?)? ?([ap])\.? ?m\.?")
_ON_DAY = re.compile(r"day ?([1-9]\d{0,3}),? (.+)")
_BRACKETED = re.compile(r"[\[(]\s*+\"?([^\[\](),\"]++)\"?\s*+,\s*+\"?([^\[\](),\"]++)\"?\s*+[\])]")
_BETWEEN_SPANS = re.compile(r"[;|&/\n]| and ")
_BETWEEN_BOUNDS = re.compile(r"(?<!\de)[-\u2013\u2014\u2212~]| to |\.\.")


def clock_minutes(cell: str) -> float:
    """`09:00`, `9:30 pm`, `9h30`, `26:00` or `day 2 09:00` as minutes since the first midnight, or NaN."""
    text = " ".join(cell[: _LONGEST + 1].lower().split())
    days = 0
    if on_day := _ON_DAY.fullmatch(text):
        days, text = int(on_day[1]) - 1, on_day[2]
    if half_day := _HALF_DAY.fullmatch(text):
        hours, minutes, seconds = (int(part or 0) for part in half_day.groups()[:3])
        return days * DAY + (hours % 12 + 12 * (half_day[4] == "p")) * 60 + minutes + seconds / 60
    return days * DAY + minutes_in(text) if len(text) <= _LONGEST else math.nan


def spans_in(cell: str) -> list[tuple[str, str]] | None:
    """The bounds in `9:00-12:00; 14:00-17:00` or `[[540, 720], [840, 1020]]`. None if it is neither."""
    text = cell.lower()
    if (pairs := _BRACKETED.findall(text)) and not _BRACKETED.sub("", text).strip("[](),; "):
        return [(first.strip(), last.strip()) for first, last in pairs]
    parts = [part for part in _BETWEEN_SPANS.split(text) if part.strip()]
    # A comma may be a decimal mark, so it parts spans only where one span would have too many bounds.
    parts = [
        piece
        for part in parts
        for piece in (
            re.split(", " if ", " in part else ",", part)
            if len(_BETWEEN_BOUNDS.findall(part)) > 1
            else [part]
        )
    ]
    spans = [[bound.strip() for bound in _BETWEEN_BOUNDS.split(part)] for part in parts]
    if not spans or any(len(span) != 2 for span in spans):
        return None
    return [(first, _on_day_of(first, last)) for first, last in spans]


def _on_day_of(first: str, last: str) -> str:
    """`day 2 09:00-17:00` names its day once."""
    day = _ON_DAY.fullmatch(first)
    return f"day {day[1]} {last}" if day and last and not _ON_DAY.fullmatch(last) else last
