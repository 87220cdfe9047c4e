"""The leader's LP over the interdiction cuts of heuristic replies: a true lower bound that takes no tree."""

import math

from oig import _core
from oig.leaders.estimating import EstimatingFormulation
from oig.leaders.problem import LeaderProblem
from oig.mip.relaxation import Relaxation


def prove_root_bound(problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
    if not problem.is_over:
        formulation = EstimatingFormulation(problem, enumeration)
        lp = problem.workspace.engine.lp(formulation)
        Relaxation(formulation, lp, problem.clock).tighten(-math.inf, at_root=True)
