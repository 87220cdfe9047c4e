"""The follower's cycle formulation, as the paper has it: every edge is a column."""

import math
from collections.abc import Callable

import numpy as np

from oig import _core
from oig.followers.tour.network import Interdiction, Tour
from oig.followers.tour.preprocessing import follower_preprocessing
from oig.mip.arrays import Indices, Model, Rows
from oig.mip.interface import Formulation
from oig.model.values import Floats
from oig.search.workspace import Workspace

# Prizes are scaled so that the largest is this, unless they are whole and no larger.
_LARGEST_COST = 1000.0

# How promising an edge is to branch on, next to a node.
_EDGE_PRIORITY = 0.1


class Follower(Formulation):
    """Looks for a tour worth more than `floor` and than the `known` one. The objective is minus the prize.

    The model holds only the cycles of three or more nodes, so the few other tours are compared beforehand.
    `on_bound` hears of each better upper bound on the reply.
    """

    unit_scaled = True
    sparse = False

    def __init__(
        self,
        workspace: Workspace,
        interdicted: Interdiction,
        known: Tour,
        floor: float,
        on_bound: Callable[[float], None],
    ) -> None:
        self._workspace, self._arena = workspace, workspace.arena
        self._interdicted, self._floor, self._on_bound = interdicted, floor, on_bound
        self._values = self._arena.values(self._arena.shares(interdicted))
        largest = self._values.max()
        keeps_scale = largest == 0 or (self._arena.resolution.whole and largest <= _LARGEST_COST)
        self._scale = 1.0 if keeps_scale else _LARGEST_COST / largest
        self.tour: Tour = []
        self.value = -1.0
        self.enough = math.inf  # A tour worth this much ends the search, with no proof.
        self._record(self._arena.core.best_trivial_tour(self._values))
        self._record(known)
        self.upper = self._arena.rough_bound(interdicted)
        self._lp = _core.FollowerLp(
            workspace.replies, workspace.separation, self._values, self._clusters(), self.tour, self.sparse
        )

    def _clusters(self) -> list[list[int]]:
        return []

    def model(self) -> Model:
        arena, lp = self._arena, self._lp
        costs, lower, upper = np.zeros(lp.columns), np.zeros(lp.columns), np.ones(lp.columns)
        costs[: arena.size] = -self._scale * self._values
        upper[: arena.size] = lp.alive()
        lower[[arena.depot, arena.finish]] = 1.0
        if arena.finish != arena.depot:
            lower[lp.column_of(arena.depot, arena.finish)] = 1.0
        # A cluster's switch is off until a branch turns it on.
        upper[arena.size : lp.first_edge] = 0.0
        binary = np.ones(lp.columns, bool)
        binary[arena.size : lp.first_edge] = False
        model = Model(costs, lower, upper, binary, [lp.degree_rows()], [lp.length_row()])
        setting = self._workspace.setting
        # A sparse LP has the preprocessing's rule built into its choice of edges.
        if self.sparse or setting is None or not setting.preprocessing:
            return model
        self._workspace.counters.preprocessed_nodes += len(self._interdicted)
        return follower_preprocessing(model, lp, arena, self._interdicted)

    @property
    def abandoned(self) -> bool:
        return self.value >= self.enough

    @property
    def cutoff(self) -> float:
        return -math.inf if self.abandoned else -self._scale * self._wanted

    def judge(self, point: Floats) -> Rows | None:
        cuts, tour = self._lp.judge(point)
        self._record(tour)
        return cuts

    def separate(self, point: Floats, at_root: bool) -> Rows | None:
        return self._lp.separate_in_paper_order(point, at_root)

    def note_bound(self, bound: float, at_root: bool) -> None:
        if self.abandoned:
            return
        # The search ignores the tours short of `_wanted`, so its bound says nothing below what is known.
        known = max(self.value, self._floor)
        proven = known if bound > self.cutoff else self._arena.resolution.floor(-bound / self._scale)
        if max(proven, known) < self.upper:
            self.upper = max(proven, known)
            self._on_bound(self.upper)

    def branching_priority(self, columns: Indices) -> Floats:
        return np.where(columns < self._arena.size, 1.0, _EDGE_PRIORITY)

    def _record(self, tour: Tour) -> None:
        if not tour:
            return
        self._workspace.replies.keep(tour)
        if (value := float(self._values[tour].sum())) > self.value:
            self.tour, self.value = tour, value
            self._wanted = self._arena.resolution.above(max(value, self._floor))
