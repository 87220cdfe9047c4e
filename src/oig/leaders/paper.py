"""The paper's branch-and-cut, in its five settings."""

from oig import _core
from oig.followers.tour.network import Interdiction, Tour
from oig.followers.tour.reply import ExactReply
from oig.leaders.formulation import Leader
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.model.settings import Setting
from oig.model.tolerances import LEAST_VIOLATION
from oig.model.values import Floats
from oig.search.workspace import Workspace

_MOST_PASSES = 10
_SEARCH_SHARE = 0.99
_UNLIMITED = 2**31 - 1


def solve_as_in_paper(workspace: Workspace, budget: Budget, ledger: Ledger, setting: Setting) -> None:
    solutions = _core.SolutionPool(workspace.arena.core, workspace.clock, _UNLIMITED)
    with workspace.share_of_time(_SEARCH_SHARE):
        while not ledger.closed and not workspace.clock.expired:
            search = workspace.engine.search(PaperLeader(workspace, budget, ledger, setting, solutions))
            search.run()
            workspace.counters.nodes += search.nodes
    if not ledger.closed:
        # The search may have been stopped before it met any tour worth showing.
        workspace.search_reply(ledger.interdicted, workspace.arena.size)


class PaperLeader(Leader):
    def __init__(
        self,
        workspace: Workspace,
        budget: Budget,
        ledger: Ledger,
        setting: Setting,
        solutions: _core.SolutionPool,
    ) -> None:
        super().__init__(workspace, budget, ledger)
        self._setting, self._solutions = setting, solutions

    @property
    def _to_beat(self) -> float:
        return self._ledger.upper

    def _cut_off_integer(self, interdicted: Interdiction, point: Floats) -> Tour:
        workspace, worst_case = self._workspace, point[-1] / self._scale
        if self._setting.heuristic_first:
            tour = self._find_heuristically(self._arena.shares(interdicted), worst_case)
            # The point is whole only to a tolerance, and may satisfy a cut that the interdiction violates.
            if self._cut(tour, point) is not None:
                workspace.counters.heuristic_integer_cuts += 1
                return tour
        # The lower cutoff: only a tour worth more than the worst case makes a cut.
        floor = self._arena.resolution.floor(worst_case)
        reply = ExactReply(workspace, interdicted, self._ledger.prove_upper, floor)
        reply.run()
        if self._setting.separates_fractional and reply.follower.value > floor:
            self._solutions.add(reply.follower.tour)
        return reply.follower.tour

    def separates(self, at_root: bool, passes: int) -> bool:
        return self._setting.separates_fractional and passes < _MOST_PASSES

    def _cut_off_fractional(self, shares: Floats, worst_case: float, at_root: bool) -> Tour:
        return self._find_heuristically(shares, worst_case)

    def _find_heuristically(self, shares: Floats, worst_case: float) -> Tour:
        # Twice the least violation, so that rounding cannot turn a find into no cut.
        threshold = worst_case + 2 * LEAST_VIOLATION / self._scale
        tour, _ = self._solutions.find_heuristic_follower_solution(self._arena.values(shares), threshold)
        if not tour or self._violation(tour, shares, worst_case) <= 1.5 * LEAST_VIOLATION:
            return []
        self._workspace.replies.keep(tour)
        return tour
