"""The paper's branch-and-cut, in its five settings."""

from oig import _core
from oig.leaders.formulation import LeaderFormulation
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import PaperTuning
from oig.mip.arrays import Rows
from oig.model.settings import Setting
from oig.model.tolerances import LEAST_VIOLATION
from oig.model.values import Floats

_UNLIMITED = 2**31 - 1


def solve_as_in_paper(problem: LeaderProblem, setting: Setting) -> None:
    workspace = problem.workspace
    solutions = problem.follower.solution_pool(_UNLIMITED)
    with workspace.share_of_time(PaperTuning.search_share):
        while not problem.is_over:
            search = workspace.engine.search(PaperFormulation(problem, setting, solutions))
            search.run()
            workspace.counters.nodes += search.nodes
    if not problem.ledger.closed:
        # The search may have been stopped before it met any reply worth showing.
        problem.search_reply(problem.ledger.interdicted, len(problem.prizes))


class PaperFormulation(LeaderFormulation):
    def __init__(self, problem: LeaderProblem, setting: Setting, solutions: _core.SolutionPool) -> None:
        super().__init__(problem)
        self._setting, self._solutions = setting, solutions

    @property
    def _to_beat(self) -> float:
        return self._ledger.upper

    def _integer_cut(self, interdicted: Interdiction, point: Floats) -> Rows | None:
        problem = self._problem
        if self._setting.heuristic_first and (cut := self._heuristic_cut(problem.values(interdicted), point)):
            self._counters.heuristic_integer_cuts += 1
            return cut
        # The lower cutoff: only a reply worth more than the worst case makes a cut.
        floor = problem.resolution.floor(self._worst_case(point))
        proof = problem.proof(interdicted, floor)
        proof.run()
        if self._setting.separates_fractional and proof.best.value > floor:
            self._solutions.add(proof.best)
        return self._cut(proof.best, point)

    def separates(self, at_root: bool, passes: int) -> bool:
        return self._setting.separates_fractional and passes < PaperTuning.most_passes

    def _fractional_cut(self, point: Floats, at_root: bool) -> Rows | None:
        return self._heuristic_cut(self._values(point), point)

    def _heuristic_cut(self, values: Floats, point: Floats) -> Rows | None:
        # Twice the least violation, so that rounding cannot turn a find into no cut.
        threshold = self._worst_case(point) + 2 * LEAST_VIOLATION / self._scale
        reply = self._solutions.find_heuristic_follower_solution(values, threshold)
        if cut := self._cut(reply, point):
            self._problem.follower.replies.keep(reply)
        return cut
