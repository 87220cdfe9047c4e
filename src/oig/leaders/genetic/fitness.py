"""Estimates of the follower's best reply. They are lower bounds on it, and steer the search alone."""

import math
from abc import ABC, abstractmethod

from oig import _core
from oig.followers.tour.network import Interdiction, Tour
from oig.leaders.incumbent import reply_effort
from oig.model.options import GeneticParameters
from oig.search.workspace import Workspace

_OFFSPRING_KICKS = 25


class Fitness(ABC):
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    @abstractmethod
    def seed(self, tour: Tour, interdicted: Interdiction) -> None:
        """Takes in a tour of the initial pool."""

    @abstractmethod
    def evaluate(self, interdicted: Interdiction, worst_kept: float = math.inf) -> float:
        """The estimate, which may stop short of its best once it reaches `worst_kept`."""

    @abstractmethod
    def reevaluate(self, interdicted: Interdiction) -> float:
        """The estimate of an individual that looks like a winner."""

    def confirm(self, interdicted: Interdiction) -> float:
        """The estimate under the hardest look."""
        return self.reevaluate(interdicted)


class EstimateObjective(Fitness):
    """The paper's: repair every tour of the pool, take the best, and add it to the pool."""

    def __init__(self, workspace: Workspace, pool_size: int) -> None:
        super().__init__(workspace)
        self._pool = _core.SolutionPool(workspace.arena.core, workspace.clock, pool_size)

        # Repair is deterministic, so an individual seen before needs only the tours that have come since.
        self._seen: dict[Interdiction, tuple[int, float]] = {}

    def seed(self, tour: Tour, interdicted: Interdiction) -> None:
        arena = self._workspace.arena
        self._pool.add_variations(tour, arena.values(arena.shares(interdicted)))

    def evaluate(self, interdicted: Interdiction, worst_kept: float = math.inf) -> float:
        workspace = self._workspace
        workspace.counters.fitness_evaluations += 1
        first, known = self._seen.get(interdicted, (0, 0.0))
        size = len(self._pool)
        tour, value = self._pool.estimate_objective(
            workspace.arena.values(workspace.arena.shares(interdicted)), first
        )
        self._seen[interdicted] = size, max(value, known)
        if value > known:
            self._pool.add(tour)
            workspace.replies.keep(tour)
        return max(value, known)

    def reevaluate(self, interdicted: Interdiction) -> float:
        return self.evaluate(interdicted)


class SearchEstimate(Fitness):
    """Scores the whole pool, repairs only its best tours, and searches on for the individuals that matter."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._champion: Interdiction | None = None  # The fittest of those that have had a hard look.

    def seed(self, tour: Tour, interdicted: Interdiction) -> None:
        self._workspace.replies.keep(tour)

    def evaluate(self, interdicted: Interdiction, worst_kept: float = math.inf) -> float:
        return self._find(interdicted, worst_kept, _OFFSPRING_KICKS)

    def reevaluate(self, interdicted: Interdiction) -> float:
        # Where prizes tie, nearly every offspring ties for the lead. Only a clear lead earns a hard look.
        value = self._find(interdicted, math.inf, _OFFSPRING_KICKS)
        if self._champion is not None and value >= self._find(self._champion, math.inf, 0):
            return value
        return self.confirm(interdicted)

    def confirm(self, interdicted: Interdiction) -> float:
        value = self._find(interdicted, math.inf, reply_effort(self._workspace.arena.size) // 2)
        if self._champion is None or value < self._find(self._champion, math.inf, 0):
            self._champion = interdicted
        return value

    def _find(self, interdicted: Interdiction, target: float, kicks: int) -> float:
        workspace = self._workspace
        workspace.counters.fitness_evaluations += 1
        return workspace.replies.find(workspace.arena.shares(interdicted), target, 4, kicks)[1]


def make_fitness(workspace: Workspace, parameters: GeneticParameters) -> Fitness:
    if parameters.estimate == "paper":
        return EstimateObjective(workspace, parameters.pool_size)
    return SearchEstimate(workspace)
