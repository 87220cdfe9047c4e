"""True lower bounds for a search that has none of its own, or has not finished."""

import math

from oig.leaders.incumbent import new_contest
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.leaders.tuned import TunedLeader
from oig.mip.relaxation import Relaxation
from oig.model.tolerances import VALUE_TOLERANCE
from oig.search.workspace import Workspace


def prove_root_bound(workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
    """Solves the leader's LP over the interdiction cuts of heuristic tours."""
    if not ledger.closed:
        leader = TunedLeader(workspace, budget, ledger, new_contest(workspace, budget, ledger.interdicted))
        Relaxation(leader, workspace.engine.lp(leader), workspace.clock).tighten(-math.inf, at_root=True)


def climb_towards(estimate: float, workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
    """Enumerates against rising targets short of the estimate, until the clock expires.

    Each target costs several times the one before, and each that is finished is a lower bound.
    """
    resolution = workspace.arena.resolution
    contest = new_contest(workspace, budget, ledger.interdicted)
    while not workspace.clock.expired:
        target = resolution.ceiling(ledger.lower + (estimate - ledger.lower) / 4)
        if target >= estimate or resolution.meet(ledger.lower, target):
            return
        contest.set_incumbent((), target)
        if all(finished for _, finished in contest.explore(budget.decisions(), 2**40, 100)):
            ledger.prove_lower(
                contest.estimate if resolution.whole else contest.estimate * (1 - VALUE_TOLERANCE)
            )
        if contest.estimate < target:
            return
