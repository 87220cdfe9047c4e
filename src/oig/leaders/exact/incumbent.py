"""Heuristics for a good interdiction."""

import random

from oig import _core
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import IncumbentTuning


def greedy_interdiction(problem: LeaderProblem, start: Interdiction) -> Interdiction:
    """Adds the best buy on the best known reply, again and again."""
    rules = problem.rules
    interdicted = rules.spend(problem.prizes, start, most=0)
    while not problem.clock.expired:
        reply = problem.search_reply(interdicted, min(len(problem.prizes), IncumbentTuning.most_greedy_kicks))
        batch = 1 + len(interdicted) // IncumbentTuning.greedy_batch_divisor
        grown = rules.spend(problem.prizes_on(reply), interdicted, most=batch)
        if grown == interdicted:
            break
        interdicted = grown
    interdicted = rules.spend(problem.prizes_on(problem.known_reply(interdicted)), interdicted)
    interdicted = rules.spend(problem.prizes, interdicted)
    problem.search_reply(interdicted, problem.effort // IncumbentTuning.passing_effort_divisor)
    return interdicted


def improve_by_swaps(problem: LeaderProblem, enumeration: _core.Enumeration, draws: random.Random) -> None:
    """Gives back a few interdictions at random and enumerates how else to spend them, while that helps."""
    tuning = IncumbentTuning
    kicks = problem.effort // tuning.swap_effort_divisor
    failures = 0
    while failures < min(tuning.failures_per_pick * len(enumeration.incumbent), tuning.most_failures):
        if problem.clock.expired:
            break
        estimate = enumeration.estimate
        kept = sorted(enumeration.incumbent, key=lambda _: draws.random())[
            1 + failures % tuning.most_returned :
        ]
        enumeration.explore(problem.rules.decisions(kept), tuning.neighbourhood_nodes, kicks)
        failures = 0 if enumeration.estimate < estimate else failures + 1
