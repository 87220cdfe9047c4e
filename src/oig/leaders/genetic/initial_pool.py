"""The first tours of the genetic algorithm, rounded from the follower's LP under random interdictions."""

import math
import random

import numpy as np

from oig.followers.tour.tuned import TunedFollower
from oig.leaders.genetic.fitness import Fitness
from oig.leaders.rules import Budget
from oig.mip.relaxation import Relaxation
from oig.search.workspace import Workspace

# The LP only guides a heuristic, so it is not cut to the end.
_CUTTING_PASSES = 12


def fill_initial_pool(
    workspace: Workspace, budget: Budget, fitness: Fitness, count: int, draws: random.Random
) -> None:
    arena = workspace.arena
    fitness.seed(workspace.search_reply(budget.gifts, 0)[0], budget.gifts)
    for _ in range(count):
        if workspace.clock.expired:
            return
        keys = np.array([draws.random() for _ in range(arena.size)])
        interdicted = budget.spend(keys * np.where(budget.candidates, budget.costs, 0.0))
        follower = TunedFollower(workspace, interdicted, [], 0.0, lambda _: None)
        relaxation = Relaxation(follower, workspace.engine.lp(follower), workspace.clock)
        relaxation.tighten(-math.inf, at_root=True, most_passes=_CUTTING_PASSES)
        if relaxation.point is not None:
            follower.round(relaxation.point, at_root=False)
        fitness.seed(follower.tour, interdicted)
