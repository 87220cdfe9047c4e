"""What the hot paths meet while a generated game is solved."""

import math
from functools import cached_property

import numpy as np

from oig import _core
from oig.mip.arrays import empty_columns
from oig.mip.interface import Outcome

INTERDICTIONS = 6


class Workload:
    """Random points with the paper's random prizes, and a budget of about half a full tour."""

    def __init__(self, size):
        self.size = size
        points = 1000 * np.random.default_rng(size).random((size, 2))
        self.distances = np.rint(np.linalg.norm(points[:, None] - points, axis=2))
        self.prizes = 1.0 + (7141 * np.arange(1, size + 1) + 73) % 100
        self.prizes[0] = 0
        self.network = _core.Network(self.distances, False, 0, 0, 380 * math.sqrt(size))
        self.separation = _core.Separation(0)

    def oracle(self):
        return _core.TourOracle(self.network, _core.Clock(), 0)

    def length(self, tour):
        return self.distances[tour, np.roll(tour, 1)].sum()

    @cached_property
    def plays(self):
        """(values, tour) along greedy leaders that each pick among the reply's richest nodes."""
        draws, replies = np.random.default_rng(0), _core.Replies(self.oracle(), self.prizes, True)
        plays = []
        for _ in range(8):
            values = self.prizes.copy()
            for _ in range(INTERDICTIONS):
                tour = replies.find(values, math.inf, 4, 50).nodes
                plays.append((values.copy(), tour))
                values[draws.choice(sorted(tour, key=values.__getitem__)[-8:])] = 0
        return plays

    def replies(self):
        """A fresh pool of the plays' tours."""
        replies = _core.Replies(self.oracle(), self.prizes, True)
        for _, tour in self.plays:
            replies.keep(_core.Reply(tour))
        return replies

    def enumeration(self, replies):
        """The last play is the interdiction to beat."""
        values, _ = self.plays[-1]
        enumeration = _core.Enumeration(replies, np.ones(self.size), INTERDICTIONS, True, 0.0)
        enumeration.set_incumbent(
            np.flatnonzero(values < self.prizes).tolist(), replies.find(values, math.inf, 0, 0).value
        )
        return enumeration

    @cached_property
    def root(self):
        return self.solve_root()

    def solve_root(self):
        """The follower's LP against the last play, without its cuts, and the point of each cutting pass."""
        values, known = self.plays[-1]
        lp = _core.TourLp(self.oracle(), self.separation, values, [], known, True)
        lower, simplex = np.zeros(lp.columns), _core.Simplex(_core.Clock())
        lower[0] = 1
        costs = np.pad(-values, (0, lp.columns - self.size))
        simplex.add_columns(empty_columns(lp.columns), costs, lower, np.ones(lp.columns))
        simplex.add_rows(lp.degree_rows(), True)
        rows, points, cuts = lp.length_row(), [], 0
        while rows is not None and len(points) < 30:
            simplex.add_rows(rows, False)
            assert simplex.solve(math.inf) == Outcome.OPTIMAL
            points.append(simplex.point())
            rows = lp.separate_all(points[-1], values[known].sum())
            cuts += len(rows[1]) if rows else 0
        self.drop_cuts(lp, cuts)
        return lp, points

    def drop_cuts(self, lp, count):
        lp.drop_rows(self.size + 1 + np.arange(count, dtype=np.int32))
