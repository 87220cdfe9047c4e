"""A true lower bound for a method that has none of its own."""

import math

from oig.engines.relaxation import Relaxation
from oig.leader.budget import Budget
from oig.leader.tuned import TunedLeader, new_contest
from oig.ledger import Ledger
from oig.workspace import Workspace


def prove_root_bound(workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
    """Solves the leader's LP over the interdiction cuts of the known tours."""
    if ledger.closed:
        return
    contest = new_contest(workspace, budget)
    contest.set_incumbent(ledger.interdicted, workspace.best_known_reply(ledger.interdicted)[1])
    leader = TunedLeader(workspace, budget, ledger, contest)
    Relaxation(leader, workspace.engine.lp(leader), workspace.clock).tighten(-math.inf, at_root=True)
