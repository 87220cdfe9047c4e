"""The leader's formulation against an estimate. It separates with heuristic replies alone."""

import math

from oig.leaders.formulation import LeaderFormulation
from oig.leaders.incumbent import Incumbent
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import FormulationTuning
from oig.mip.arrays import Rows
from oig.mip.relaxation import Relaxation
from oig.model.values import Floats


def prove_root_bound(problem: LeaderProblem, incumbent: Incumbent) -> None:
    """Solves the LP alone: a true lower bound that takes no tree."""
    if not problem.is_over:
        formulation = EstimatingFormulation(problem, incumbent)
        lp = problem.workspace.engine.lp(formulation)
        Relaxation(formulation, lp, problem.clock).tighten(-math.inf, at_root=True)


class EstimatingFormulation(LeaderFormulation):
    """Its cuts come from feasible replies, so its bounds are true. Only what it prunes against is a guess."""

    prepares_root = True
    cutoff_may_rise = True

    def __init__(self, problem: LeaderProblem, incumbent: Incumbent) -> None:
        super().__init__(problem)
        self._incumbent = incumbent

    @property
    def _to_beat(self) -> float:
        return self._incumbent.estimate

    def _integer_cut(self, interdicted: Interdiction, point: Floats) -> Rows | None:
        reply = self._problem.search_reply(
            interdicted, self._problem.effort // FormulationTuning.effort_divisor, self._to_beat
        )
        if not self._problem.clock.expired:
            self._incumbent.offer(interdicted, reply.value)
        return self._cut(reply, point)

    def separates(self, at_root: bool, passes: int) -> bool:
        return passes < (FormulationTuning.root_passes if at_root else FormulationTuning.node_passes)

    def _fractional_cut(self, point: Floats, at_root: bool) -> Rows | None:
        problem, worst_case = self._problem, self._worst_case(point)
        target = worst_case + FormulationTuning.least_progress * (self._to_beat - worst_case)
        kicks = problem.effort // FormulationTuning.root_effort_divisor if at_root else 0
        reply = problem.follower.replies.find(
            self._values(point), target, FormulationTuning.separation_repairs, kicks
        )
        return self._cut(reply, point) if reply.value >= target else None
