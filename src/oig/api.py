"""The library's three ways to solve."""

import math
from collections.abc import Iterable

from oig.errors import InputError
from oig.model.game import Game
from oig.model.nodes import listed, node_position
from oig.model.options import GeneticParameters, Options
from oig.model.result import Result
from oig.model.tolerances import ROUNDING
from oig.model.values import quoted
from oig.search.run import ProgressCallback, Run


def solve(
    game: Game,
    *,
    method: str = "exact",
    setting: str | None = None,
    engine: str = "highs",
    time_limit: float | None = None,
    seed: int = 0,
    threads: int = 1,
    genetic: GeneticParameters | None = None,
    progress: ProgressCallback | None = None,
) -> Result:
    """The best interdiction, and the follower's best reply to it.

    `method` is "exact" or "genetic", whose parameters `genetic` sets. `setting` picks one of the paper's
    algorithms ("I", "IF", "IFH", "IFHC", "IFHCP") instead of the tuned default. `engine` is "highs" or
    "gurobi". After `time_limit` seconds, or on Ctrl-C, the result is the best play so far with true bounds,
    and its status says so. `progress` is called with the bounds a few times a second, and at the end.
    With more `threads` the optimal value is the same, but the play may differ from run to run.
    """
    options = Options(
        method=method,
        setting=setting,
        engine=engine,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        genetic=genetic,
    )
    with Run(_checked(game), options, progress) as run:
        return run.solve(game)


def evaluate(
    game: Game,
    interdicted: Iterable[int],
    *,
    method: str = "exact",
    setting: str | None = None,
    engine: str = "highs",
    time_limit: float | None = None,
    seed: int = 0,
    threads: int = 1,
    genetic: GeneticParameters | None = None,
    progress: ProgressCallback | None = None,
) -> Result:
    """The follower's best reply to the nodes at the positions `interdicted`. Both bounds are the reply's.

    The options are those of `solve`. The reply is proven whatever the method. The interdiction need not fit
    the leader's budget, which the result's game raises to its cost.
    """
    options = Options(
        method=method,
        setting=setting,
        engine=engine,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        genetic=genetic,
    )
    size = _checked(game).size
    nodes = sorted(
        {node_position(node, size, "an interdicted node") for node in listed(interdicted, "interdicted")}
    )
    if protected := [node for node in nodes if node in game.protected]:
        raise InputError(
            f"node {quoted(game.ids[protected[0]])} is protected; leave it out of the interdiction"
        )
    if (cost := math.fsum(game.costs[nodes])) > game.interdictions * (1 + ROUNDING):
        game = game.with_interdictions(cost)
    with Run(game, options, progress) as run:
        return run.evaluate(game, tuple(nodes))


def sweep(
    game: Game,
    budgets: Iterable[float],
    *,
    method: str = "exact",
    setting: str | None = None,
    engine: str = "highs",
    time_limit: float | None = None,
    seed: int = 0,
    threads: int = 1,
    genetic: GeneticParameters | None = None,
    progress: ProgressCallback | None = None,
) -> list[Result]:
    """One result for each of the leader's `budgets`, in their order. Tours and cuts carry over between them.

    The options are those of `solve`. The time limit covers the whole sweep, and Ctrl-C ends the list early.
    """
    options = Options(
        method=method,
        setting=setting,
        engine=engine,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        genetic=genetic,
    )
    games = [_checked(game).with_interdictions(budget) for budget in listed(budgets, "budgets")]
    results: list[Result] = []
    with Run(_checked(game), options, progress) as run:
        for each in games:
            # Twice an even share, since what one budget leaves goes to the next.
            results.append(run.solve(each, share_of_time=2 / (len(games) - len(results) + 1)))
            if run.interrupted:
                break
    return results


def _checked(game: Game) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"the game is {quoted(game)}; give an oig.Game, such as oig.read returns")
    return game
