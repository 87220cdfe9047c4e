"""The two ways to search the leader's tree, a turn at a time."""

import math
from typing import Protocol

from oig import _core
from oig.leaders.estimating import EstimatingFormulation
from oig.leaders.exact.frontier import Frontier
from oig.leaders.problem import LeaderProblem
from oig.leaders.root import prove_root_bound
from oig.leaders.tuning import ExactTuning
from oig.mip.interface import Search


class LeaderTree(Protocol):
    def advance(self) -> bool:
        """Searches for one turn, or until (True) no interdiction is left that could beat the estimate."""


class EnumeratedTree:
    """The root's LP, and then the compiled enumeration.

    A search against the estimate proves nothing until it ends. So late in a time limit it takes turns with
    searches against rising aims short of the estimate, each of which ends in a lower bound.
    """

    def __init__(self, problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
        self._problem, self._enumeration = problem, enumeration
        self._frontier = Frontier(problem, enumeration)
        self._climbing_from = (1 - ExactTuning.climbing_from) * problem.clock.remaining
        self._climb: tuple[float, Frontier] | None = None
        self._root_is_solved = False

    def advance(self) -> bool:
        problem = self._problem
        if not self._root_is_solved:
            prove_root_bound(problem, self._enumeration)
            problem.workspace.counters.nodes += 1
            self._root_is_solved = True
        if problem.resolution.meet(problem.ledger.lower, self._enumeration.estimate):
            return True
        if problem.clock.remaining < self._climbing_from < math.inf:
            self._raise_lower_bound()
        return self._frontier.advance()

    def _raise_lower_bound(self) -> None:
        problem, lower = self._problem, self._problem.ledger.lower
        if self._climb is None:
            aim = problem.resolution.ceiling(
                lower + ExactTuning.climbing_step * (self._enumeration.estimate - lower)
            )
            self._climb = aim, Frontier(problem, self._enumeration)
        aim, frontier = self._climb
        if frontier.advance(aim):
            self._climb = None


class LpTree:
    """The engine's branch-and-cut."""

    def __init__(self, problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
        self._problem, self._enumeration = problem, enumeration
        self._tree: tuple[EstimatingFormulation, Search] | None = None

    def advance(self) -> bool:
        workspace = self._problem.workspace
        if self._tree is None or self._tree[0].too_coarse:
            formulation = EstimatingFormulation(self._problem, self._enumeration)
            self._tree = formulation, workspace.engine.search(formulation)
        search = self._tree[1]
        nodes_before = search.nodes
        finished = search.run()
        workspace.counters.nodes += search.nodes - nodes_before
        return finished
