"""Names, numbers and results as people read them, on a terminal and in a picture."""

from __future__ import annotations

import unicodedata
from typing import TYPE_CHECKING

from oig.model.schedule import travelled

if TYPE_CHECKING:
    from oig.model.game import Game
    from oig.model.result import Result

# Controls, lone surrogates and line separators; then the marks that reorder the text around them.
_UNPRINTABLE_CATEGORIES = frozenset({"Cc", "Cs", "Zl", "Zp"})
_REORDERING = frozenset({"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"})
_REASONS = {
    "heuristic": "",
    "time_limit": " within the time limit",
    "interrupted": " before the interruption",
}


def printable(name: object) -> str:
    """The text on one line, with every character that would steer a terminal written as an escape."""
    text = str(name)
    return text if text.isprintable() else "".join(map(_escaped, text))


def number(value: float) -> str:
    """Whole numbers in full, and others to seven significant digits."""
    if 1e6 <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value:.7g}"


def counted(count: int, noun: str) -> str:
    """'1 node', '2 nodes'."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def percent(share: float) -> str:
    """A share that is not 0 never shows as 0."""
    return "<0.01%" if 0 < share < 1e-4 else f"{share:.2%}"


def verdict(result: Result) -> str:
    """One sentence on how much of the result is proven."""
    evaluated = result.method == "evaluate"
    if result.status == "optimal":
        return "Proven to be the best reply." if evaluated else "Proven optimal."
    return (
        f"Not proven{_REASONS[result.status]}: the {'best reply' if evaluated else 'optimum'} lies between "
        f"{number(result.lower_bound)} and {number(result.upper_bound)} (gap {percent(result.gap)})."
    )


def moment(game: Game, time: float) -> str:
    """On a clock, to the nearest minute, if the game's input has clock times."""
    if game._origin.clock_seconds is None:
        return number(time)
    days, minutes = divmod(round(time * game._origin.clock_seconds / 60), 1440)
    return f"{f'day {days + 1} ' if days else ''}{minutes // 60:02}:{minutes % 60:02}"


def paths_of(result: Result) -> list[list[int]]:
    """For each route, the nodes in the order travelled."""
    return [travelled(*pair) for pair in zip(result.game.routes, result.tours, strict=True)]


def ends_of(result: Result) -> list[int]:
    """Where the routes finish that do not return to their depots."""
    paths = zip(result.game.routes, result.tours, strict=True)
    return list(dict.fromkeys(tour[-1] for route, tour in paths if route.end is not None and len(tour) > 1))


def depots_of(game: Game) -> list[int]:
    return list(dict.fromkeys(route.depot for route in game.routes))


def _escaped(character: str) -> str:
    steers = (
        unicodedata.category(character) in _UNPRINTABLE_CATEGORIES
        or unicodedata.bidirectional(character) in _REORDERING
        or character in "\ufffe\uffff"  # not allowed in an SVG file
    )
    return ascii(character)[1:-1] if steers else character
