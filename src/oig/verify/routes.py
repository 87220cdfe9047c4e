"""Re-verifying the follower's routes: where they go, how far, and when."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from oig.model.game import Game
from oig.model.routes import Route
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats, first_repeat, plain, quoted

# The solver sums in another order, so a little more than its own allowance is accepted.
SLACK = 1 + 4 * ROUNDING


@dataclass(frozen=True)
class Walk:
    """One tour, held against its route."""

    game: Game
    route: Route
    tour: list[int]

    @property
    def title(self) -> str:
        return "The tour" if len(self.game.routes) == 1 else f"Route {quoted(self.route.id)}"

    @property
    def legs(self) -> list[tuple[int, int]]:
        is_closed = self.route.end is None and len(self.tour) > 1
        return list(pairwise(self.tour + self.tour[:1] if is_closed else self.tour))

    @property
    def length(self) -> float:
        game = self.game
        return plain(math.fsum([*(game.distances[leg] for leg in self.legs), *game.service[self.tour]]))

    def name(self, node: int) -> str:
        return quoted(self.game.ids[node])

    def faults_of_order(self) -> Iterator[str]:
        route, tour = self.route, self.tour
        if tour[:1] != [route.depot]:
            yield f"{self.title} does not start at the depot, {self.name(route.depot)}."
        if isinstance(route.end, int) and tour[-1:] != [route.end]:
            yield f"{self.title} does not end at {self.name(route.end)}."
        if repeat := first_repeat(tour):
            yield f"{self.title} visits {self.name(tour[repeat[0]])} twice."

    def faults_of_time(self, slack: float = SLACK) -> Iterator[str]:
        game, route = self.game, self.route
        if game.windows is None:
            return
        times = self.times(slack)
        for node, arrival, start, _ in times:
            if start == math.inf:
                yield f"{self.title} reaches {self.name(node)} at {plain(arrival)}, after its last close."
                return
        over, latest = times[-1][3], route.start + route.budget
        if over > latest * slack:
            yield f"{self.title} is over at {plain(over)}, and its budget lasts until {plain(latest)}."
        elif route.end != "any":
            end = times[-1][0]
            closes = [last for first, last in game.windows[end] if first <= latest]
            if closes and over > max(closes) * slack:
                yield f"{self.title} reaches {self.name(end)} at {plain(over)}, after its close."

    def times(self, slack: float = SLACK) -> list[tuple[int, float, float, float]]:
        """Each node with its arrival, the start of its service and its departure, all as early as can be."""
        game, route = self.game, self.route
        times = [(node, route.start, route.start, route.start) for node in self.tour[:1]]
        for before, node in self.legs:
            start = arrival = times[-1][3] + float(game.distances[before, node])
            if game.windows is not None and node not in (route.depot, route.end):
                starts = (
                    max(first, arrival) for first, last in game.windows[node] if arrival <= last * slack
                )
                start = min(starts, default=math.inf)
            times.append((node, arrival, start, start + float(game.service[node])))
        return times

    def best_extra_stop(self, prizes: Floats) -> int | None:
        """The richest node that fits somewhere into the tour."""
        game, tour = self.game, self.tour
        stops = tour + tour[:1] if self.route.end is None else tour
        detours = [
            game.distances[a] + game.distances[:, b] - game.distances[a, b] for a, b in pairwise(stops)
        ]
        detours += [game.distances[tour[-1]]] * (self.route.end == "any")
        fits = np.array([self.length + detour + game.service <= self.route.budget for detour in detours])
        gains = np.where(fits.any(axis=0), prizes, 0)
        for node in np.argsort(-gains, kind="stable")[: np.count_nonzero(gains)].tolist():
            for gap in np.flatnonzero(fits[:, node]).tolist():
                longer = Walk(game, self.route, [*tour[: gap + 1], node, *tour[gap + 1 :]])
                if not any(longer.faults_of_time(slack=1)):
                    return int(node)
        return None


def faults_of_sharing(walks: list[Walk]) -> Iterator[str]:
    """No node is a stop of two routes, nor a stop of one and a depot or end of any."""
    ends = {node for walk in walks for node in (walk.route.depot, walk.route.end)}
    visitors: dict[int, Walk] = {}
    for walk in walks:
        for node in walk.tour:
            if node in (walk.route.depot, walk.route.end):
                continue
            if node in ends:
                yield f"{walk.title} stops at {walk.name(node)}, which is a depot or an end of another."
            elif (first := visitors.setdefault(node, walk)) is not walk:
                yield f"{walk.title} visits {walk.name(node)}, and so does route {quoted(first.route.id)}."
