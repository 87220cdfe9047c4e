"""The three steps of the default method, and the turns that they take."""

import math
import random

from oig.leaders.estimating import new_enumeration
from oig.leaders.exact.incumbent import greedy_interdiction, improve_by_swaps
from oig.leaders.exact.trees import EnumeratedTree, LeaderTree, LpTree
from oig.leaders.exact.verifier import Verifier
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import ExactTuning, IncumbentTuning


def solve_exactly(problem: LeaderProblem, start: Interdiction) -> None:
    workspace = problem.workspace
    draws = random.Random(workspace.options.seed)
    with workspace.share_of_time(IncumbentTuning.start_share):
        enumeration = new_enumeration(problem, greedy_interdiction(problem, start))
    tree: LeaderTree = (EnumeratedTree if workspace.accelerators.enumeration else LpTree)(
        problem, enumeration
    )
    verifier = Verifier(problem, enumeration)

    while not problem.is_over:
        # 1. Find a good interdiction. A search against too low an estimate must be redone, so the root of the
        # follower's proof tests it first.
        for _ in range(0 if verifier.is_on_incumbent else ExactTuning.most_root_tests):
            with workspace.share_of_time(IncumbentTuning.swap_share):
                improve_by_swaps(problem, enumeration, draws)
            if verifier.test_at_root():
                break

        # 2. Search for one that holds every known reply below the estimate.
        with workspace.share_of_time(ExactTuning.turn_share):
            finished = tree.advance()

        # 3. Ask the exact follower for a reply that beats the estimate: to the end, if the leader is done.
        if finished or verifier.is_on_incumbent:
            verifier.go_on(math.inf if finished else verifier.turn_nodes)

    workspace.counters.enumeration_nodes += enumeration.nodes
    workspace.counters.nodes += enumeration.nodes
