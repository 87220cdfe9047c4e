"""Seeded maps for the core, most of which break the triangle inequality, with all their tours listed."""

from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from oig import _core
from tests.solver.games import one_way, random_distances, random_prizes


class Map:
    """One in three is a path to another node. The limit is a `share` of a nearest-neighbour tour."""

    def __init__(self, seed, size=8, share=None, directed=False):
        draws = np.random.default_rng([4, seed, size])
        self.size, self.directed = size, directed
        self.distances = random_distances(draws, size, draws.choice(["whole", "zeros", "wild", "grid"]))
        if directed:
            self.distances = one_way(draws, self.distances)
        self.prizes = random_prizes(draws, size, draws.choice(["whole", "whole", "zeros", "unit"]))
        self.depot, other = draws.permutation(size)[:2].tolist()
        self.finish = other if seed % 3 == 0 else self.depot
        greedy = [self.depot]
        while len(greedy) < size:
            greedy.append(min(set(range(size)) - set(greedy), key=self.distances[greedy[-1]].__getitem__))
        legs = [self.distances[leg] for leg in pairwise([*greedy, self.finish])]
        limit = np.ceil((share or draws.uniform(0.4, 1.0)) * sum(leg for leg in legs if leg < np.inf))
        if self.distances[self.depot, self.finish] == np.inf:
            self.distances[self.depot, self.finish] = limit
        self.limit = max(limit, 1.001 * self.distances[self.depot, self.finish])
        self.network = _core.Network(self.distances, directed, self.depot, self.finish, self.limit)

    def length(self, tour):
        return sum(self.distances[leg] for leg in pairwise([*tour, self.finish]))

    def oracle(self, seed=0):
        return _core.TourOracle(self.network, _core.Clock(), seed)

    def replies(self, searching=True, seed=0):
        return _core.Replies(self.oracle(seed), self.prizes, searching)

    def values(self, seed):
        """The prizes under a random interdiction."""
        return self.prizes * (np.random.default_rng(seed).random(self.size) > 0.3)

    def random_tour(self, draws, stops):
        """It may be too long."""
        others = [node for node in draws.permutation(self.size).tolist() if node not in self.terminals]
        return [self.depot, *others[:stops], *self.terminals[1:]]

    @property
    def terminals(self):
        return list(dict.fromkeys([self.depot, self.finish]))

    @cached_property
    def tours(self):
        found = []

        def extend(path, length):
            if length + self.distances[path[-1], self.finish] <= self.limit:
                found.append([*path, *self.terminals[1:]])
            for node in range(self.size):
                longer = length + self.distances[path[-1], node]
                if longer <= self.limit and node not in path and node != self.finish:
                    extend([*path, node], longer)

        extend([self.depot], 0.0)
        return found

    @cached_property
    def cycles(self):
        """The tours that the follower's LP holds."""
        return [tour for tour in self.tours if len(tour) >= 3]

    @cached_property
    def visits(self):
        """For each tour, which nodes it visits."""
        visits = np.zeros((len(self.tours), self.size))
        for row, tour in zip(visits, self.tours, strict=True):
            row[tour] = 1
        return visits

    def best_value(self, values):
        return (self.visits @ values).max()

    def assert_is_route(self, tour):
        assert tour[0] == self.depot
        assert self.finish in (self.depot, tour[-1])
        assert len(set(tour)) == len(tour)

    def assert_is_feasible(self, tour):
        self.assert_is_route(tour)
        assert self.length(tour) <= self.limit * (1 + 1e-12)


def recalled_replies(prizes, clock=None):
    """A pool for a follower that can visit any set of nodes, and that only recalls what it is given."""
    network = _core.Network(np.zeros((len(prizes), len(prizes))), False, 0, 0, 1.0)
    return _core.Replies(_core.TourOracle(network, clock or _core.Clock(), 0), prizes, False)


@cache
def small_maps():
    return [Map(seed, directed=seed >= 45) for seed in range(80)]


@cache
def large_maps():
    """Past the length of the neighbour lists, and past one word of a set of nodes."""
    return [Map(seed, size, 0.5, directed=seed % 2 == 1) for seed in range(8) for size in (30, 70, 140)]
