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
        self.arena = _core.Arena(self.distances, self.prizes, 0, 0, 380 * math.sqrt(size))
        self.separation = _core.Separation(0)

    def length(self, tour):
        return self.distances[tour, np.roll(tour, 1)].sum()

    @cached_property
    def plays(self):
        """(shares, reply) along greedy leaders that each pick among the reply's richest nodes."""
        draws, replies = np.random.default_rng(0), _core.Replies(self.arena, _core.Clock(), 0, True)
        plays = []
        for _ in range(8):
            shares = np.zeros(self.size)
            for _ in range(INTERDICTIONS):
                tour, _ = replies.find(shares, math.inf, 4, 50)
                plays.append((shares.copy(), tour))
                shares[draws.choice(sorted(tour, key=(self.prizes * (1 - shares)).__getitem__)[-8:])] = 1
        return plays

    def replies(self):
        """A fresh pool of the plays' tours."""
        replies = _core.Replies(self.arena, _core.Clock(), 0, True)
        for _, tour in self.plays:
            replies.keep(tour)
        return replies

    def contest(self, replies):
        """The last play is the interdiction to beat."""
        shares, _ = self.plays[-1]
        contest = _core.Contest(replies, np.ones(self.size), INTERDICTIONS, True, 0.0)
        contest.set_incumbent(np.flatnonzero(shares).tolist(), replies.find(shares, math.inf, 0, 0)[1])
        return contest

    @cached_property
    def root(self):
        """The follower's LP against the last play, without its cuts, and the point of each cutting pass."""
        shares, known = self.plays[-1]
        values = self.prizes * (1 - shares)
        lp = _core.FollowerLp(self.replies(), self.separation, values, [], known, True)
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
