"""A good interdiction to start from."""

import numpy as np

from oig import _core
from oig.arena import Interdiction
from oig.engines.relaxation import T
from oig.leader.budget import Budget
from oig.workspace import Workspace

_SWAP_NODES = int(T("SWAPN", 100))


def reply_effort(size: int) -> int:
    """The kicks of local search that an interdiction must survive before its estimate is believed."""
    return int(T("EFFORT", 20) * min(size, 400) * min(1, size / 100))


def greedy_interdiction(workspace: Workspace, budget: Budget, start: Interdiction) -> Interdiction:
    """Adds the best buy on the best known reply, again and again."""
    arena = workspace.arena
    interdicted = budget.spend(arena.prizes, start, most=0)
    while not workspace.clock.expired:
        tour, _ = workspace.search_reply(interdicted, min(arena.size, 200))
        # A long list is bought in batches, so that the number of searches stays small.
        grown = budget.spend(arena.prizes * arena.shares(tour), interdicted, most=1 + len(interdicted) // 16)
        if grown == interdicted:
            break
        interdicted = grown
    tour, _ = workspace.best_known_reply(interdicted)
    return budget.spend(arena.prizes, budget.spend(arena.prizes * arena.shares(tour), interdicted))
