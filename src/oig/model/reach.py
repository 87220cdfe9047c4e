"""Whether the routes can reach their ends. The direct way need not be the quickest, nor exist."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from oig.errors import InputError
from oig.model.hours import ALWAYS, service_start
from oig.model.routes import Route, terminals_of
from oig.model.tolerances import ROUNDING
from oig.model.values import plain, quoted

if TYPE_CHECKING:
    from oig.model.game import Game

# To give each route shortcuts of its own is NP-hard, so the search for them is limited.
_MOST_TRIES = 2000


def first_stops(game: Game) -> list[list[int]]:
    """For each route stops that bring it to its end in time, none of them twice: mostly there are none.

    Where two routes want one stop, first the later must do without it, and then the earlier.
    """
    quickest = [_quickest_way(game, route, ()) for route in game.routes]
    for route, (arrival, _) in zip(game.routes, quickest, strict=True):
        if not _is_in_time(game, route, arrival):
            raise InputError(_out_of_reach(game, route, arrival))
    tries: list[list[tuple[list[int], list[int]]]] = [[(stops, []) for _, stops in quickest]]
    contested = 0
    for _ in range(_MOST_TRIES):
        if not tries:
            break
        ways = tries.pop()
        if (clash := _first_clash([stops for stops, _ in ways])) is None:
            return [stops for stops, _ in ways]
        contested, *rivals = clash
        for rival in rivals:
            avoided = [*ways[rival][1], contested]
            arrival, stops = _quickest_way(game, game.routes[rival], avoided)
            if _is_in_time(game, game.routes[rival], arrival):
                tries.append([*ways[:rival], (stops, avoided), *ways[rival + 1 :]])
    finding = "no way was found for all routes to" if tries else "the routes cannot all"
    raise InputError(
        f"{finding} reach their ends: several need {quoted(game.ids[contested])} on their way, and no place "
        "is visited twice; raise the budget, add connections or use fewer routes"
    )


def _first_clash(ways: list[list[int]]) -> tuple[int, int, int] | None:
    """A stop, and two routes that have it."""
    visitors: dict[int, int] = {}
    for route, stops in enumerate(ways):
        for node in stops:
            if visitors.setdefault(node, route) != route:
                return node, visitors[node], route
    return None


def _is_in_time(game: Game, route: Route, arrival: float) -> bool:
    return arrival <= route.span(game.windows)[1] * (1 + ROUNDING)


def _quickest_way(game: Game, route: Route, avoided: Iterable[int]) -> tuple[float, list[int]]:
    """The arrival and the stops: of the direct way if that is in time, else by Dijkstra's algorithm."""
    time, end = route.span(game.windows)[0], route.last
    if end is None or end == route.depot:
        return time, []
    if _is_in_time(game, route, direct := time + game.distances[route.depot, end]):
        return direct, []
    is_open = np.ones(game.size, bool)
    is_open[[*terminals_of(game.routes), *avoided]] = False
    is_open[end] = True
    arrivals, before = np.full(game.size, math.inf), np.full(game.size, route.depot)
    node = route.depot
    while node != end:
        sooner = is_open & (time + game.distances[node] < arrivals)
        arrivals[sooner], before[sooner] = time + game.distances[node, sooner], node
        node = int(np.where(is_open, arrivals, math.inf).argmin())
        if not is_open[node] or arrivals[node] == math.inf:
            return math.inf, []
        is_open[node] = False
        time = (
            service_start(game.windows[node] if game.windows else ALWAYS, arrivals[node]) + game.service[node]
        )
    stops: list[int] = []
    while (node := int(before[node])) != route.depot:
        stops.insert(0, node)
    return float(arrivals[end]), stops


def _out_of_reach(game: Game, route: Route, arrival: float) -> str:
    assert route.last is not None
    of = f" of route {quoted(route.id)}" if len(game.routes) > 1 else ""
    end = f"the end {quoted(game.ids[route.last])}{of}"
    if arrival == math.inf:
        return (
            f"{end} cannot be reached: no connections lead there from the depot "
            f"{quoted(game.ids[route.depot])}{' by places that are open' if game.windows else ''}; "
            "add the missing connections or choose another end"
        )
    if game.windows:
        return (
            f"{end} is out of reach: the earliest arrival is at {plain(arrival)}, and the route must be over "
            f"by {plain(route.span(game.windows)[1])}; start earlier, or give it more time or another end"
        )
    return (
        f"{end} is out of reach: the shortest route to it measures {plain(arrival)} and the budget is "
        f"{plain(route.budget)}; raise the budget or choose another end"
    )
