"""Local search and the pools, on the replies to a leader's successive picks."""

import math

import numpy as np

from oig import _core


def test_two_opt(benchmark, workload):
    draws = np.random.default_rng(0)
    # Moving a run of stops elsewhere is what a kick of the search does to a short tour.
    kicked = []
    for _, tour in workload.plays:
        a, b, c = np.sort(draws.choice(range(1, len(tour)), 3, replace=False))
        kicked.append(tour[:a] + tour[b:c] + tour[a:b] + tour[c:])
    shortened = benchmark(lambda: [workload.arena.shortened(tour, False) for tour in kicked])
    assert sum(map(workload.length, shortened)) < sum(map(workload.length, kicked))


def test_insertion(benchmark, workload):
    starts = [(tour[::2], workload.prizes * (1 - shares)) for shares, tour in workload.plays]
    filled = benchmark(lambda: [workload.arena.filled(tour, values) for tour, values in starts])
    assert all(len(after) > len(before) for after, (before, _) in zip(filled, starts, strict=True))


def test_pool_scoring(benchmark, workload):
    replies, draws = workload.replies(), np.random.default_rng(0)
    # A fixed number of tours, so that a change to the search does not move this figure.
    while len(replies) < 2000:
        _, tour = workload.plays[draws.integers(len(workload.plays))]
        first, second = np.sort(draws.integers(1, len(tour), 2))
        replies.keep(tour[:first] + tour[first + 1 : second] + tour[second + 1 + draws.integers(3) :])
    found = benchmark(lambda: [replies.find(shares, math.inf, 0, 0) for shares, _ in workload.plays])
    for (shares, tour), (_, value) in zip(workload.plays, found, strict=True):
        assert value >= (workload.prizes * (1 - shares))[tour].sum()


def test_pool_repair(benchmark, workload):
    shares = [np.maximum(a, b) for (a, _), (b, _) in zip(workload.plays, workload.plays[7:], strict=False)]

    def total(replies, repairs=8):
        return sum(replies.find(each, math.inf, repairs, 0)[1] for each in shares)

    # Repair adds to the pool, so each round starts from a new one.
    repaired = benchmark.pedantic(total, setup=lambda: ((workload.replies(),), {}), rounds=20)
    assert repaired > total(workload.replies(), repairs=0)


def test_the_papers_pool_repair(benchmark, workload):
    pool = _core.SolutionPool(workload.arena, _core.Clock(), 2000)
    for _, tour in workload.plays:
        pool.add(tour)
    shares, tour = workload.plays[-1]
    values = workload.prizes * (1 - shares)
    assert benchmark(pool.estimate_objective, values, 0)[1] >= values[tour].sum() - workload.prizes.max()
