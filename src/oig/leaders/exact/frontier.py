"""The leader's tree between turns: a partition of the interdictions into subtrees, each with its bound."""

import math

from oig import _core
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Decisions
from oig.leaders.tuning import ExactTuning


class Frontier:
    """Should the estimate rise, only the subtrees finished against a lower one are searched again."""

    def __init__(self, problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
        self._problem, self._enumeration = problem, enumeration
        self._subtrees: list[tuple[Decisions, float]] = [(problem.rules.decisions(), -math.inf)]

    def advance(self, aim: float = math.inf) -> bool:
        """Enumerates for one turn, or until (True) nothing is left that could beat the estimate and `aim`."""
        enumeration, subtrees = self._enumeration, self._subtrees
        last_node = enumeration.nodes + ExactTuning.turn_nodes
        while (index := self._first_open(min(aim, enumeration.estimate))) is not None:
            if enumeration.nodes >= last_node or self._problem.clock.expired:
                return False
            pieces = enumeration.explore(
                subtrees[index][0],
                ExactTuning.turn_nodes,
                self._problem.effort // ExactTuning.effort_divisor,
                ExactTuning.patience,
                aim,
            )
            subtrees[index : index + 1] = [
                (decisions, enumeration.cleared if finished else -math.inf) for decisions, finished in pieces
            ]
        self._problem.ledger.prove_lower(min(bound for _, bound in subtrees))
        return True

    def _first_open(self, target: float) -> int | None:
        return next((index for index, (_, bound) in enumerate(self._subtrees) if bound < target), None)
