"""Warnings about a game that is valid, but probably not the one that was meant."""

from dataclasses import replace

import numpy as np

from oig.formats.source import Source
from oig.model.display import counted, number
from oig.model.game import Game
from oig.model.hours import service_start
from oig.model.matrix import shortest_path_lengths
from oig.model.routes import Route, terminals_of
from oig.model.tolerances import ROUNDING, VALUE_TOLERANCE
from oig.model.values import Floats, quoted

_MOST_NAMED = 5
_PROBED_ROWS, _PROBED_ZEROS = 200, 1000
# Two places at 0 from each other lie apart if their ways to a third differ by this share of a usual way.
_APART = 1 / 3


def warn_of_zeros(source: Source, game: Game) -> None:
    """For a matrix of the user's own. Zeros are right between places at one address."""
    distances = game.distances
    probe = distances[:: max(1, game.size // _PROBED_ROWS)]
    ways = probe[(probe > 0) & (probe < np.inf)]
    if not ways.size:
        return
    slack = max(_APART * float(np.median(ways)), 1.0 if (ways % 1 == 0).all() else 0.0)  # for whole minutes
    zeros = [
        (start, end)
        for start, row in enumerate(distances)
        for end in np.flatnonzero(row == 0)[:5]
        if end != start
    ]
    for start, end in zeros[:: max(1, len(zeros) // _PROBED_ZEROS)]:
        for direct, detour in ((distances[start], distances[end]), (distances[:, end], distances[:, start])):
            if ((direct > detour + slack) & (direct < np.inf)).any():
                source.warn(
                    f"the distance from {quoted(game.ids[start])} to {quoted(game.ids[end])} is 0, though by "
                    "their other distances they lie apart; a 0 is a free leg, so write NA for no connection"
                )
                return


def warn_of_vanished_distances(source: Source, game: Game, points: Floats | None) -> None:
    """`points` are the coordinates that gave the distances, if any did."""
    probed = np.arange(0, game.size, max(1, game.size // 30))
    are_apart = ~np.eye(len(probed), dtype=bool)
    if points is not None:
        are_apart = np.asarray((points[probed, None] != points[probed]).any(axis=2))
    vanished = game.distances[np.ix_(probed, probed)][are_apart] == 0
    if vanished.size and (vanished.all() or (points is not None and vanished.mean() > 0.25)):
        share = "all" if vanished.all() else "many"
        remedy = "check their unit" if points is None else "scale the coordinates up, or use EXACT_2D"
        source.warn(f"{share} distances {'are' if points is None else 'round to'} 0; {remedy}")


def warn_of_tiny_prizes(source: Source, game: Game) -> None:
    within = VALUE_TOLERANCE * float(game.prizes.sum())
    least = float(game.prizes.min(initial=np.inf, where=game.prizes > 0))
    if least <= within:
        source.warn(
            f"the prizes run from {number(least)} to {number(game.prizes.max())}, so the small ones lie "
            f"under the tolerance: the optimum is proven only to within {number(within)}, which is "
            f"{VALUE_TOLERANCE:g} of their sum; bring the prizes closer together"
        )


def warn_if_none_in_reach(source: Source, game: Game, unit: str | None) -> None:
    if len({(route.depot, route.end, route.budget) for route in game.routes}) > 1:
        return
    end = game.depot if game.end is None else game.end
    stops = np.ones(game.size, bool)
    stops[[game.depot, game.depot if end == "any" else end]] = False
    if not (stops.any() and game.budget):
        return
    distances, service, limit = game.distances, game.service, game.budget * (1 + ROUNDING)
    if ((distances[game.depot] + service + (0 if end == "any" else distances[:, end]))[stops] <= limit).any():
        return
    trips = shortest_path_lengths(distances, service, game.depot)
    if end != "any":
        trips += shortest_path_lengths(distances.T, service, end) - service
    nearest = int(np.where(stops, trips, np.inf).argmin())
    if trips[nearest] == np.inf or not stops[nearest]:
        source.warn("no place is in reach: no connections lead to one and on to the route's end")
    elif trips[nearest] > limit:
        source.warn(
            f"no place is in reach of the budget of {number(game.budget)}: a route by the nearest, "
            f"{quoted(game.ids[nearest])}, takes {number(trips[nearest])}{f' {unit}' if unit else ''}; "
            "check that both are in the same unit"
        )


def warn_of_places_never_in_time(source: Source, game: Game) -> None:
    missed = set(range(game.size)).difference(terminals_of(game.routes))
    for route in dict.fromkeys(replace(route, id=0) for route in game.routes):
        missed = _missed_by(game, route, missed)
    if missed:
        names = ", ".join(quoted(game.ids[node]) for node in sorted(missed)[:_MOST_NAMED])
        source.warn(
            f"no route can serve {counted(len(missed), 'place')} in time and reach its end: {names}"
            f"{', ...' * (len(missed) > _MOST_NAMED)}; check their hours, the start, the budget and the units"
        )


def _missed_by(game: Game, route: Route, nodes: set[int]) -> set[int]:
    """Those that even the shortest ways there and on would miss. The direct ways settle most."""
    hours, (start, deadline), service = game.windows, route.span(game.windows), game.service
    assert hours is not None

    def missed(there: Floats, on: Floats) -> set[int]:
        over = {
            node: service_start(hours[node], start + there[node]) + service[node] + on[node] for node in nodes
        }
        return {node for node in nodes if over[node] > deadline * (1 + ROUNDING)}

    on = np.zeros(game.size) if route.last is None else game.distances[:, route.last]
    if not (nodes := missed(game.distances[route.depot], on)):
        return nodes
    if route.last is not None:
        on = shortest_path_lengths(game.distances.T, service, route.last) - service
    return missed(shortest_path_lengths(game.distances, service, route.depot) - service, on)
