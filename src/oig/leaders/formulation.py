"""The leader's single-level reformulation: minimise the worst case, which interdiction cuts hold up."""

import math
import time
from abc import abstractmethod

import numpy as np

from oig.followers.tour.network import Interdiction, Tour
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.mip.arrays import FREE, Model, Rows, make_rows
from oig.mip.interface import Formulation
from oig.model.tolerances import LEAST_VIOLATION, SPENDING_SLACK
from oig.model.values import Floats
from oig.search.workspace import Workspace

# The worst case is scaled to about this size, unless it is whole and of moderate size already.
_SCALED_CAP = 1e5
_LARGEST_WHOLE = 1e6


class Leader(Formulation):
    """Columns: each node's interdiction, then the worst case.

    No prize counts for more than `cap`, a proven upper bound. That changes no value up to the cap,
    and keeps a huge prize from drowning the others.
    """

    def __init__(self, workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
        self._workspace, self._arena, self._budget, self._ledger = workspace, workspace.arena, budget, ledger
        self._cap = ledger.upper
        self._whole = self._arena.resolution.whole and self._cap <= _LARGEST_WHOLE
        self._scale = 1.0 if self._whole else _SCALED_CAP / self._cap
        self._prizes = self._scale * np.minimum(self._arena.prizes, self._cap)
        self._prizes[list(budget.gifts)] = 0.0

    @property
    @abstractmethod
    def _to_beat(self) -> float:
        """The value of the best interdiction so far."""

    @abstractmethod
    def _cut_off_integer(self, interdicted: Interdiction, point: Floats) -> Tour:
        """A tour whose cut the point violates, or any tour once the interdiction is on record."""

    @abstractmethod
    def _cut_off_fractional(self, shares: Floats, worst_case: float, at_root: bool) -> Tour:
        """A tour that may be worth more than `worst_case`, or none."""

    @property
    def too_coarse(self) -> bool:
        """Whether the values have fallen so far below the cap that an engine's tolerances would blur them."""
        return not self._whole and 0 < self._to_beat < self._cap / 100

    def model(self) -> Model:
        size, budget = self._arena.size, self._budget
        decisions = budget.decisions()
        candidates = np.flatnonzero(budget.candidates)
        unit = budget.costs[candidates].max() if candidates.size else 1.0
        costs, limit = budget.costs[candidates] / unit, budget.limit / unit
        spending = make_rows([(candidates, -costs, -limit - SPENDING_SLACK * bool(np.any(costs != 1)))])
        return Model(
            costs=np.append(np.zeros(size), 1.0),
            lower=np.append(decisions == 1, 0.0),
            upper=np.append((decisions == 1) | (decisions == FREE), self._scale * self._cap),
            binary=np.arange(size + 1) < size,
            equations=[],
            inequalities=[spending],
            whole_objective=self._whole,
        )

    @property
    def cutoff(self) -> float:
        return self._scale * self._arena.resolution.below(self._to_beat)

    def judge(self, point: Floats) -> Rows | None:
        chosen = np.flatnonzero(point[:-1] > 0.5)
        interdicted = tuple(chosen.tolist())
        if not self._budget.allows(interdicted):
            # It slipped through by the row's slack.
            return make_rows([(chosen, -np.ones(len(chosen)), 1.0 - len(chosen))])
        start = time.perf_counter()
        cut = self._cut(self._cut_off_integer(interdicted, point), point)
        self._workspace.counters.separation_seconds += time.perf_counter() - start
        self._workspace.counters.integer_cuts += cut is not None
        return cut

    def separate(self, point: Floats, at_root: bool) -> Rows | None:
        start = time.perf_counter()
        shares = np.clip(point[:-1], 0.0, 1.0)
        cut = self._cut(self._cut_off_fractional(shares, point[-1] / self._scale, at_root), point)
        self._workspace.counters.separation_seconds += time.perf_counter() - start
        self._workspace.counters.fractional_cuts += cut is not None
        return cut

    def note_bound(self, bound: float, at_root: bool) -> None:
        if self.too_coarse or bound == -math.inf:
            return
        # An engine may drop what is past the cutoff, and then its bound holds only up to there.
        self._ledger.prove_lower(self._to_beat if bound > self.cutoff else bound / self._scale)
        if at_root:
            self._ledger.root_lower = max(self._ledger.root_lower, min(bound / self._scale, self._to_beat))

    def _violation(self, tour: Tour, shares: Floats, worst_case: float) -> float:
        return float(self._prizes[tour] @ (1.0 - shares[tour])) - self._scale * worst_case

    def _cut(self, tour: Tour, point: Floats) -> Rows | None:
        """The tour's interdiction cut, if the point violates it: the follower can always take that tour."""
        if not tour or self._violation(tour, point, point[-1] / self._scale) <= LEAST_VIOLATION:
            return None
        nodes = np.array(tour)
        exposed = nodes[self._budget.candidates[nodes]]
        columns, coefficients = np.append(exposed, self._arena.size), np.append(self._prizes[exposed], 1.0)
        return make_rows([(columns, coefficients, self._prizes[nodes].sum())])
