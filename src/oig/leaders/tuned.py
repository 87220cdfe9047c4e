"""The default leader. It separates with heuristic replies alone, and hands subtrees to the enumeration."""

import math

import numpy as np

from oig import _core
from oig.followers.tour.network import Interdiction, Tour
from oig.leaders.formulation import Leader
from oig.leaders.incumbent import reply_effort
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.leaders.subtrees import Subtrees
from oig.mip.arrays import FREE, Fixings
from oig.model.values import Floats
from oig.search.workspace import Workspace

_ROOT_PASSES, _NODE_PASSES = 200, 2


class TunedLeader(Leader):
    """Its cuts come from feasible tours, so its bounds are true. Only what it prunes against is a guess."""

    prepares_root = True
    cutoff_may_rise = True

    def __init__(
        self,
        workspace: Workspace,
        budget: Budget,
        ledger: Ledger,
        contest: _core.Contest,
        subtrees: Subtrees | None = None,
    ) -> None:
        super().__init__(workspace, budget, ledger)
        self._contest, self._subtrees = contest, subtrees
        self._kicks = reply_effort(self._arena.size)

    @property
    def _to_beat(self) -> float:
        return self._contest.estimate

    def _cut_off_integer(self, interdicted: Interdiction, point: Floats) -> Tour:
        workspace = self._workspace
        tour, value = workspace.replies.find(self._arena.shares(interdicted), self._to_beat, 8, self._kicks)
        if value < self._to_beat and not workspace.clock.expired:
            self._contest.set_incumbent(interdicted, value)
        return tour

    def separates(self, at_root: bool, passes: int) -> bool:
        return passes < (_ROOT_PASSES if at_root else _NODE_PASSES)

    def _cut_off_fractional(self, shares: Floats, worst_case: float, at_root: bool) -> Tour:
        # A cut that closes next to none of the gap is not worth a pass.
        target = worst_case + 0.02 * (self._to_beat - worst_case)
        tour, value = self._workspace.replies.find(shares, target, 3, self._kicks // 10 if at_root else 0)
        return tour if value >= target else []

    def explore(self, fixings: Fixings) -> list[tuple[Fixings, float]] | None:
        if self._subtrees is None:
            return None
        decisions = np.where(fixings[:-1] == FREE, self._budget.decisions(), fixings[:-1])
        return [
            (np.append(part, np.int8(FREE)), self._just_past(level))
            for part, level in self._subtrees.explore(decisions)
        ]

    def _just_past(self, level: float) -> float:
        """The least bound that passes the cutoff of an estimate at `level`."""
        if level == -math.inf:
            return level
        return math.nextafter(self._scale * self._arena.resolution.below(level), math.inf)
