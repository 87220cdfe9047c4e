"""What is asked of each of the follower's routes."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, Literal

from oig.errors import InputError
from oig.model.hours import ALWAYS, Hours
from oig.model.nodes import listed, node_ids, node_position
from oig.model.values import NodeId, amount, plain, quoted

MOST_ROUTES = 1000
ROUTE_KEYS = ("id", "depot", "end", "start", "budget")

End = int | Literal["any"] | None


@dataclass(frozen=True)
class Route:
    """It leaves `depot` at `start`, and returns there unless `end` is another position or "any"."""

    id: NodeId
    depot: int
    end: End
    start: float
    budget: float

    @property
    def last(self) -> int | None:
        """Where it must finish, if anywhere."""
        return self.depot if self.end is None else None if self.end == "any" else self.end

    def span(self, hours: Hours | None) -> tuple[float, float]:
        """When it leaves, and when it must be over. Without hours only the difference matters.

        Of its end's windows the last to open within the budget counts, since the route could wait for it.
        """
        if hours is None:
            return 0.0, self.budget
        latest = self.start + self.budget
        windows = ALWAYS if self.last is None else hours[self.last]
        closes = [last for first, last in windows if first <= latest]
        return self.start, min([latest, *closes[-1:]])

    def to_dict(self, ids: Sequence[NodeId]) -> dict[str, Any]:
        end = ids[self.end] if isinstance(self.end, int) else self.end
        values = self.id, ids[self.depot], end, plain(self.start), plain(self.budget)
        return dict(zip(ROUTE_KEYS, values, strict=True))


def route_rows(routes: object) -> list[dict[str, Any]]:
    """What the user says of each route, from a number of routes or a list of them."""
    if isinstance(routes, Integral) and not isinstance(routes, bool):
        size, rows = int(routes), None
    elif isinstance(routes, Iterable) and not isinstance(routes, str | Mapping):
        rows = [vars(row) if isinstance(row, Route) else row for row in listed(routes, "routes")]
        size = len(rows)
    else:
        raise InputError(f"routes is {quoted(routes)}; give a whole number, or a list with a dict for each")
    if not 1 <= size <= MOST_ROUTES:
        raise InputError(f"the number of routes is {quoted(size)}; give 1 to {MOST_ROUTES:,}")
    for row in rows or ():
        if not isinstance(row, Mapping) or not set(row) <= set(ROUTE_KEYS):
            raise InputError(f"a route is {quoted(row)}; give a dict with any of {', '.join(ROUTE_KEYS)}")
    return [{"id": number, **row} for number, row in enumerate(rows or [{}] * size, 1)]


def resolved_routes(
    routes: object, defaults: Mapping[str, Any], ids: Sequence[NodeId], hours: Hours | None
) -> tuple[Route, ...]:
    """The routes, with what they lack taken from `defaults` and then from the hours."""
    rows = [{**defaults, **row} for row in route_rows(routes)]
    names = node_ids([row["id"] for row in rows], len(rows))
    windows = hours or (ALWAYS,) * len(ids)
    whose = [f" of route {quoted(name)}" if len(rows) > 1 else "" for name in names]
    for row, of in zip(rows, whose, strict=True):
        row["depot"] = depot = node_position(row["depot"], len(ids), f"depot{of}")
        if row["end"] is not None and not (isinstance(row["end"], str) and row["end"] == "any"):
            row["end"] = node_position(row["end"], len(ids), f"end{of}")
        row["end"] = None if row["end"] == depot else row["end"]
        for node in (depot, row["end"]):
            if isinstance(node, int) and not windows[node]:
                raise InputError(
                    f"{quoted(ids[node])} is never open, and is a depot or an end; give it hours"
                )
        row["start"] = amount(
            windows[depot][0][0] if row["start"] is None else row["start"], f"the start{of}"
        )
    are_periods = len({row["start"] for row in rows}) > 1
    for row, of in zip(rows, whose, strict=True):
        if row["budget"] is None:
            row["budget"] = _budget_until_close(Route(**row), of, ids, windows, are_periods)
        row["budget"] = amount(row["budget"], f"the budget{of}")
    return tuple(replace(Route(**row), id=name) for row, name in zip(rows, names, strict=True))


def _budget_until_close(
    route: Route, of: str, ids: Sequence[NodeId], hours: Hours, are_periods: bool
) -> float:
    if route.last is None or hours[route.last][-1][1] == math.inf:
        raise InputError(
            f"there is no budget{of}, and no close of its end to give one; give it with --budget"
        )
    closes = [last for _, last in hours[route.last] if last >= route.start]
    if not closes:
        raise InputError(
            f"the start{of}, {plain(route.start)}, is after its end {quoted(ids[route.last])} has closed; "
            "start earlier"
        )
    if are_periods and len(closes) > 1:
        raise InputError(
            f"there is no budget{of}, and its end {quoted(ids[route.last])} closes more than once after its "
            "start; give --budget, or a column budget"
        )
    return closes[-1] - route.start


def terminals_of(routes: Iterable[Route]) -> list[int]:
    """The depots and fixed ends, which are no stops of any route."""
    return sorted({node for route in routes for node in (route.depot, route.last) if node is not None})
