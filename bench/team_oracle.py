"""The oracle for hours and teams alone, beside PyVRP 0.14, for the same time on each file.

PyVRP is no dependency: install it for this comparison. It minimises travel plus the prizes that it leaves, in
whole numbers. So times are scaled and rounded up, and prizes are scaled until travel hardly counts.
"""

import argparse
import math
import sys
from collections.abc import Sequence
from pathlib import Path

import oig
from oig import _core
from oig.followers import follower_of
from oig.model.options import Options
from oig.seam.workspace import Accelerators, Workspace

_TIME_SCALE, _PRIZE_SCALE = 1000, 20_000
_REPAIRS, _KICKS = 4, 5000


def oracle_value(game: oig.Game, seconds: float) -> float:
    clock = _core.Clock()
    clock.allow(seconds)
    follower = follower_of(game, Workspace(Options(), clock, Accelerators()))
    reply = follower.replies.find(follower.prizes, math.inf, 0, 0)
    while not clock.expired:
        reply = follower.replies.find(follower.prizes, math.inf, _REPAIRS, _KICKS)
    return reply.value * follower.resolution.unit


def pyvrp_value(game: oig.Game, seconds: float) -> float:
    """For alike routes and one window a place. It is NaN if PyVRP ends with no feasible solution."""
    import pyvrp

    def scaled(time: float) -> int:
        return math.ceil(round(time * _TIME_SCALE, 6))

    model, route = pyvrp.Model(), game.routes[0]
    start, deadline = route.span(game.windows)
    places = [model.add_location(*point) for point in game.coordinates]
    depots = {node: model.add_depot(places[node]) for node in dict.fromkeys((route.depot, route.last))}
    model.add_vehicle_type(
        len(game.routes),
        start_depot=depots[route.depot],
        end_depot=depots[route.last],
        tw_early=scaled(start),
        tw_late=scaled(deadline),
    )
    for node, place in enumerate(places):
        ((first, last),) = game.windows[node] if game.windows else [(start, deadline)]
        if node not in depots:
            model.add_client(
                place,
                service_duration=scaled(game.service[node]),
                tw_early=scaled(first),
                tw_late=scaled(min(last, deadline)),
                prize=round(game.prizes[node] * _PRIZE_SCALE),
                required=False,
            )
        for other, time in zip(places, map(scaled, game.distances[node]), strict=True):
            model.add_edge(place, other, distance=time, duration=time)
    best = model.solve(pyvrp.stop.MaxRuntime(seconds), seed=0, display=False).best
    return best.prizes() / _PRIZE_SCALE + game.prizes[list(depots)].sum() if best.is_feasible() else math.nan


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m bench.team_oracle", description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--routes", type=int, help="default: each file's own")
    parser.add_argument("--seconds", type=float, default=1)
    arguments = parser.parse_args(argv)
    for path in arguments.files:
        game = oig.read(path, routes=arguments.routes)
        ours, theirs = oracle_value(game, arguments.seconds), pyvrp_value(game, arguments.seconds)
        print(f"{game.name}: oig {ours:g}, PyVRP {theirs:g}", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
