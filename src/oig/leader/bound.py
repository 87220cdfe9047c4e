"""A true lower bound for a method that has none of its own."""

import math

from oig.engines.relaxation import Relaxation
from oig.leader.budget import Budget
from oig.leader.tuned import TunedLeader, new_enumeration
from oig.ledger import Ledger
from oig.workspace import Workspace


def prove_root_bound(workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
    """Solves the leader's LP over the interdiction cuts of the known tours."""
    if ledger.closed:
        return
    enumeration = new_enumeration(workspace, budget)
    enumeration.set_incumbent(ledger.interdicted, workspace.best_known_reply(ledger.interdicted)[1])
    leader = TunedLeader(workspace, budget, ledger, enumeration)
    Relaxation(leader, workspace.engine.lp(), workspace.clock).tighten(-math.inf, at_root=True)
