"""Results as text for people."""

import textwrap
from collections.abc import Sequence

from oig.cli.lists import id_list
from oig.model.display import counted, number, percent, printable, route_of, verdict
from oig.model.game import Game
from oig.model.result import Result

_LINE_WIDTH = 100
_HEADING_WIDTH = 13
_MOST_STOPS = 120  # Of a longer route, only the two ends are listed.


def result_summary(result: Result, understood: dict[str, str]) -> list[str]:
    game = result.game
    blocked = id_list(result.interdicted, game.ids) or "nothing"
    if result.interdicted and not (game.costs == 1).all():
        blocked += f" (cost {number(game.costs[result.interdicted].sum())})"
    collected = f"{number(result.value)} of {number(game.prizes.sum())}"
    if not result.reply_optimal:
        collected += f" on this route, and at most {number(result.upper_bound)} on any"
    return [
        f"{_describe(game)}, interdiction budget {number(game.interdictions)}",
        *_wrapped_fields(understood),
        "",
        _field("Interdict", blocked),
        _field("Collected", collected),
        *_route_lines(result),
        _field("Length", number(result.tour_length)),
        "",
        f"{verdict(result)} {_took(result.seconds)}",
    ]


def sweep_summary(results: Sequence[Result], understood: dict[str, str], seconds: float) -> list[str]:
    game = results[0].game
    columns = {
        "Q": [number(result.game.interdictions) for result in results],
        "Value": [number(result.value) for result in results],
    }
    if any(result.status != "optimal" for result in results):
        columns["Lower"] = [number(result.lower_bound) for result in results]
        columns["Upper"] = [number(result.upper_bound) for result in results]
        columns["Gap"] = [percent(result.gap) for result in results]
    aligned = [_aligned([heading, *cells], ">") for heading, cells in columns.items()]
    aligned.append(_aligned(["Status", *(result.status for result in results)], "<"))
    aligned.append(["Interdict", *(id_list(result.interdicted, game.ids) or "-" for result in results)])
    return [
        _describe(game),
        *_wrapped_fields(understood),
        "",
        *map("  ".join, zip(*aligned, strict=True)),
        "",
        _took(seconds),
    ]


def _describe(game: Game) -> str:
    return f"{game.name}: {counted(game.size, 'node')}, length limit {number(game.budget)}"


def _took(seconds: float) -> str:
    return f"Took {seconds:.2f} s."


def _field(heading: str, text: str) -> str:
    return heading.ljust(_HEADING_WIDTH) + text


def _wrapped_fields(fields: dict[str, str]) -> list[str]:
    return [
        _field("" if row else heading, line)
        for heading, text in fields.items()
        for row, line in enumerate(textwrap.wrap(printable(text), _LINE_WIDTH - _HEADING_WIDTH))
    ]


def _aligned(cells: list[str], side: str) -> list[str]:
    width = max(map(len, cells))
    return [f"{cell:{side}{width}}" for cell in cells]


def _route_lines(result: Result) -> list[str]:
    """Lines break between stops, never inside a name."""
    interdicted = set(result.interdicted)
    stops = [
        printable(result.game.ids[node]) + (" (interdicted)" if node in interdicted else "")
        for node in route_of(result)
    ]
    if len(stops) == 1:
        return [_field("Route", f"stays at {stops[0]}")]
    if len(stops) > _MOST_STOPS:
        stops[20:-20] = [f"({len(stops) - 40} more stops: see --json)"]
    lines = [_field("Route", stops[0])]
    for stop in stops[1:]:
        if len(lines[-1]) + len(f" -> {stop}") > _LINE_WIDTH:
            lines.append(_field("", f"-> {stop}"))
        else:
            lines[-1] += f" -> {stop}"
    return lines
