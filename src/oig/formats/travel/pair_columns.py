"""Which columns of a table of pairs are from, to and the distance."""

import re
from dataclasses import dataclass

from oig.formats.cells.durations import SECONDS_IN
from oig.formats.cells.titles import TIME_WORDS, squashed, unit_of, words_of
from oig.formats.containers.sheet import Row, Sheet
from oig.formats.travel.amounts import is_amount, is_missing
from oig.formats.travel.labels import Labels
from oig.model.values import quoted

_NAMING = (
    "(?:place|node|stop|point|site|location|loc|zone|city|station)?"
    "(?:id|oid|fid|vid|name|index|idx|no|code|label)?"
)
_ENDS = [
    re.compile(f"(?:{before}){_NAMING}|{_NAMING}(?:{after})")
    for before, after in (
        ("from|origins?|orig|sources?|src|start|input|in|o|i|u", "from|origin|source|start"),
        ("to|destinations?|dest|dst|targets?|end|near|d|j|v", "to|destination|dest|target|end"),
    )
]
_NOT_A_COST = re.compile(
    r"\b([fo]?id|objectid|rank|seq|index|unnamed|name|lat|latitude|lon|lng|longitude|x|y|departure|arrival)\b"
)
_JOINT = re.compile(" - ")
_WIDEST = 100  # columns


@dataclass(frozen=True)
class Layout:
    """The titles, the line of the first pair, and the columns of from and to, which may be one."""

    titles: list[str]
    first_line: int
    ends: tuple[int, int]


def find_layout(sheet: Sheet, labels: Labels) -> Layout | None:
    rows = [(line, cells) for line, cells in sheet.sample if 2 <= sum(map(bool, cells)) <= _WIDEST]
    for at, (line, cells) in enumerate(rows):
        titles, body = [title.strip() for title in cells], rows[at + 1 :]
        if ends := _joined_ends(titles, body, labels) or _titled_ends(titles, body, labels):
            return Layout(titles, line + 1, ends)
    return _untitled_layout(rows, labels)


def split_name(name: str, labels: Labels) -> tuple[str, str]:
    """ArcGIS calls a pair "Yard - Inn". The places' own names may hold that dash too."""
    halves = [
        (name[: joint.start()].strip(), name[joint.end() :].strip()) for joint in _JOINT.finditer(name[:500])
    ]
    if len(halves) > 1:
        halves.sort(key=labels.count_known, reverse=True)
    return halves[0] if halves else (name, "")


def _joined_ends(titles: list[str], body: list[Row], labels: Labels) -> tuple[int, int] | None:
    """These come first, since ArcGIS's own ids are numbers that it gave the places."""
    for column, title in enumerate(titles):
        names = _column(body, column) if title.casefold() == "name" else []
        pairs = [split_name(name, labels) for name in names if not labels.knows(name)]
        if 2 * sum(all(map(labels.knows, pair)) for pair in pairs) > len(names):
            return column, column
    return None


def _titled_ends(titles: list[str], body: list[Row], labels: Labels) -> tuple[int, int] | None:
    # In a square matrix, Start and End may be places.
    claims = [
        [
            column
            for column, title in enumerate(titles)
            if end.fullmatch(squashed(title)) and not labels.knows(title)
        ]
        for end in _ENDS
    ]
    if not all(claims) or sum(map(bool, titles)) < 3:
        return None
    start, end = (
        max(found, key=lambda column: sum(map(labels.knows, _column(body, column)))) for found in claims
    )
    return start, end


def _untitled_layout(rows: list[Row], labels: Labels) -> Layout | None:
    """Under unknown titles or none: two columns of places, with more rows or repeats than a square has."""
    rows = [row for row in rows if len(row[1]) == len(rows[-1][1]) >= 3]
    if not rows:
        return None
    titles = [title.strip() for title in rows[0][1]]
    if any(is_amount(title) or labels.knows(title) for title in titles if title):
        titles = ["column 1", "column 2", "column 3"] if len(titles) == 3 else []
    else:
        rows = rows[1:]
    ends = [
        column
        for column, title in enumerate(titles)
        if title and all(map(labels.knows, _column(rows, column)))
    ]
    if len(ends) < 2 or not rows:
        return None
    names = [_column(rows, column) for column in ends[:2]]
    repeats_names = not any(map(is_amount, names[1])) and any(len(set(cells)) < len(rows) for cells in names)
    return (
        Layout(titles, rows[0][0], (ends[0], ends[1]))
        if repeats_names or len(rows) > sum(map(bool, titles)) + 1
        else None
    )


def cost_column(sheet: Sheet, layout: Layout) -> int:
    body = [row for row in sheet.sample if row[0] >= layout.first_line]
    titles = {
        column: title
        for column, title in enumerate(layout.titles)
        if title
        and column not in layout.ends
        and not _NOT_A_COST.search(" ".join(words_of(title)))
        and not any(end.fullmatch(squashed(title)) for end in _ENDS)
    }
    filled = [
        column for column in titles if any(is_amount(c) or is_missing(c) for c in _column(body, column))
    ]
    candidates = filled or list(titles)
    totals = {column for column in candidates if re.match("total|agg|.*total$", squashed(titles[column]))}
    times = {column for column in candidates if _is_time(titles[column])}
    lengths = {
        column
        for column in totals - times
        if re.search("dist|length", squashed(titles[column])) or unit_of(titles[column])
    }
    plainly = {column for column in candidates if squashed(titles[column]) == "total"}
    for choice in (
        set(candidates),
        plainly,
        totals & times,
        (totals - lengths) | times,
        totals if not times else set(),
    ):
        if len(choice) == 1:
            return choice.pop()
    names = ", ".join(quoted(titles[column]) for column in candidates[:8])
    problem = f"any of {names} could be the distance; keep one, or title it 'total'"
    raise sheet.source.error(
        problem if candidates else "no column has the distances; add one", layout.first_line - 1
    )


def _is_time(title: str) -> bool:
    return (
        unit_of(title) in SECONDS_IN
        or bool(TIME_WORDS.intersection(words_of(title)))
        or "time" in title.lower()
    )


def _column(rows: list[Row], column: int) -> list[str]:
    return [cells[column] if column < len(cells) else "" for _, cells in rows]
