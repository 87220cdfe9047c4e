"""Heuristics for a good interdiction."""

import random

from oig import _core
from oig.followers.tour.network import Interdiction
from oig.leaders.rules import Budget
from oig.model.tolerances import VALUE_TOLERANCE
from oig.search.workspace import Workspace

_KICKS_PER_NODE = 25

# A neighbourhood gives back up to so many interdictions, and is enumerated for so many nodes.
_NEIGHBOURHOOD_NODES = 60
_MOST_RETURNED = 4
_MOST_FAILURES = 30


def reply_effort(size: int) -> int:
    """The kicks of local search that an interdiction must survive before its estimate is believed."""
    return int(_KICKS_PER_NODE * min(size, 400) * min(1, size / 100))


def new_contest(workspace: Workspace, budget: Budget, incumbent: Interdiction) -> _core.Contest:
    whole = workspace.arena.resolution.whole
    contest = _core.Contest(workspace.replies, budget.costs, budget.limit, whole, VALUE_TOLERANCE / 4)
    contest.set_incumbent(incumbent, workspace.best_known_reply(incumbent)[1])
    return contest


def greedy_interdiction(workspace: Workspace, budget: Budget, start: Interdiction) -> Interdiction:
    """Adds the best buy on the best known reply, again and again."""
    arena = workspace.arena
    interdicted = budget.spend(arena.prizes, start, most=0)
    while not workspace.clock.expired:
        tour, _ = workspace.search_reply(interdicted, min(arena.size, 200))
        # A long list is bought in batches, so that the number of searches stays small.
        gains = arena.prizes * arena.shares(tour)
        grown = budget.spend(gains, interdicted, most=1 + len(interdicted) // 16)
        if grown == interdicted:
            break
        interdicted = grown
    tour, _ = workspace.best_known_reply(interdicted)
    return budget.spend(arena.prizes, budget.spend(arena.prizes * arena.shares(tour), interdicted))


def improve_by_swaps(
    workspace: Workspace, budget: Budget, contest: _core.Contest, draws: random.Random
) -> None:
    """Gives back a few interdictions at random and enumerates how else to spend them, while that helps."""
    kicks = reply_effort(workspace.arena.size)
    first_estimate = contest.estimate
    failures = 0
    while failures < min(1.5 * len(contest.incumbent), _MOST_FAILURES) and not workspace.clock.expired:
        estimate = contest.estimate
        kept = sorted(contest.incumbent, key=lambda _: draws.random())[1 + failures % _MOST_RETURNED :]
        contest.explore(budget.decisions(kept), _NEIGHBOURHOOD_NODES, kicks // 4)
        failures = 0 if contest.estimate < estimate else failures + 1
    if contest.estimate < first_estimate:
        contest.set_incumbent(contest.incumbent, workspace.search_reply(contest.incumbent, kicks)[1])
