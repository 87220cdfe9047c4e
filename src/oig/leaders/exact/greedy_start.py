"""The first incumbent."""

from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import GreedyTuning


def greedy_interdiction(problem: LeaderProblem, start: Interdiction) -> Interdiction:
    """Adds the best buy on the best known reply, again and again."""
    rules = problem.rules
    interdicted = rules.spend(problem.prizes, start, most=0)
    while not problem.clock.expired:
        reply = problem.search_reply(interdicted, min(len(problem.prizes), GreedyTuning.most_kicks))
        batch = 1 + len(interdicted) // GreedyTuning.batch_divisor
        grown = rules.spend(problem.prizes_on(reply), interdicted, most=batch)
        if grown == interdicted:
            break
        interdicted = grown
    interdicted = rules.spend(problem.prizes_on(problem.known_reply(interdicted)), interdicted)
    interdicted = rules.spend(problem.prizes, interdicted)
    problem.search_reply(interdicted, problem.effort // GreedyTuning.effort_divisor)
    return interdicted
