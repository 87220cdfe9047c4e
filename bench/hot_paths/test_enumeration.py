"""The leader's enumeration, up to a fixed number of nodes."""

import numpy as np


def test_enumeration(benchmark, workload):
    def fresh_contest():
        contest = workload.contest(workload.replies())
        return (contest, contest.estimate), {}

    def explore(contest, first_estimate):
        contest.explore(np.full(workload.size, -1, np.int8), 300, 20)
        return first_estimate - contest.estimate

    assert benchmark.pedantic(explore, setup=fresh_contest, rounds=10) > 0
