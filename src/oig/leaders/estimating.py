"""The leader's formulation against an estimate. It separates with heuristic replies alone."""

from oig import _core
from oig.leaders.formulation import LeaderFormulation
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import FormulationTuning
from oig.mip.arrays import Rows
from oig.model.tolerances import VALUE_TOLERANCE
from oig.model.values import Floats


def new_enumeration(problem: LeaderProblem, incumbent: Interdiction) -> _core.Enumeration:
    """It holds the incumbent and its estimate, for every search against them."""
    rules, whole = problem.rules, problem.resolution.whole
    enumeration = _core.Enumeration(
        problem.follower.replies, rules.costs, rules.budget, whole, VALUE_TOLERANCE / 4
    )
    enumeration.set_incumbent(incumbent, problem.known_reply(incumbent).value)
    return enumeration


class EstimatingFormulation(LeaderFormulation):
    """Its cuts come from feasible replies, so its bounds are true. Only what it prunes against is a guess."""

    prepares_root = True
    cutoff_may_rise = True

    def __init__(self, problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
        super().__init__(problem)
        self._enumeration = enumeration

    @property
    def _to_beat(self) -> float:
        return self._enumeration.estimate

    def _integer_cut(self, interdicted: Interdiction, point: Floats) -> Rows | None:
        reply = self._problem.search_reply(interdicted, self._problem.effort, self._to_beat)
        if reply.value < self._to_beat and not self._problem.clock.expired:
            self._enumeration.set_incumbent(interdicted, reply.value)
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
