"""Results as text for people."""

import textwrap
from collections.abc import Sequence

from oig.cli.lists import id_list
from oig.model.display import counted, moment, number, paths_of, percent, printable, verdict
from oig.model.game import Game
from oig.model.result import Result
from oig.model.schedule import Stop, length_of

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
        these = "this route" if len(game.routes) == 1 else "these routes"
        collected += f" on {these}, and at most {number(result.upper_bound)} on any"
    return [
        f"{_describe(game)}, interdiction budget {number(game.interdictions)}",
        *_wrapped_fields(understood),
        "",
        _field("Interdict", blocked),
        _field("Collected", collected),
        *_reply_lines(result),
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
    parts = [counted(game.size, "node")]
    if game.windows:
        parts.append("opening hours")
    if len(game.routes) > 1:
        parts.append(counted(len(game.routes), "route"))
    budgets = sorted({route.budget for route in game.routes})
    limits = f"limits {number(budgets[0])} to" if len(budgets) > 1 else "limit"
    return f"{game.name}: {', '.join(parts)}, length {limits} {number(budgets[-1])}"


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


def _reply_lines(result: Result) -> list[str]:
    game, lines = result.game, []
    for route, path, stops in zip(game.routes, paths_of(result), result.schedule, strict=True):
        if len(game.routes) > 1:
            lines += ["", f"Route {printable(route.id)}, with a length limit of {number(route.budget)}"]
        lines += [*_route_lines(result, path), _field("Length", number(length_of(game, path)))]
        if len(stops) > 1 and (game.windows or any(each.start for each in game.routes)):
            lines += _schedule_lines(result, stops)
    return lines


def _stop_name(result: Result, node: int) -> str:
    return printable(result.game.ids[node]) + (" (interdicted)" if node in result.interdicted else "")


def _schedule_lines(result: Result, stops: list[Stop]) -> list[str]:
    game = result.game
    columns = [
        _aligned([heading, *(moment(game, stop[field]) for stop in stops)], ">")
        for field, heading in enumerate(("Arrive", "Start", "Leave"), 1)
    ]
    columns.append(["", *(_stop_name(result, stop.node) for stop in stops)])
    rows = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    if len(stops) > _MOST_STOPS:
        rows[21:-20] = [f"({len(stops) - 40} more stops: see --json)"]
    return [_field("" if index else "Schedule", row) for index, row in enumerate(rows)]


def _route_lines(result: Result, path: list[int]) -> list[str]:
    """Lines break between stops, never inside a name."""
    stops = [_stop_name(result, node) for node in path]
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
