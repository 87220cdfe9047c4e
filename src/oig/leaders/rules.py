"""What the leader can afford."""

import math
from collections.abc import Iterable

import numpy as np

from oig.followers.tour.network import Arena, Interdiction
from oig.mip.arrays import FREE, Fixings
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats


class Budget:
    def __init__(self, arena: Arena, interdictions: float) -> None:
        self.costs = arena.costs
        self.limit = interdictions * (1 + ROUNDING)

        # Interdicting more never helps the follower, so a node that costs nothing is always taken.
        self.gifts: Interdiction = tuple(np.flatnonzero(self.costs == 0).tolist())
        self.candidates = (self.costs > 0) & (self.costs <= self.limit)

    def allows(self, interdicted: Iterable[int]) -> bool:
        return math.fsum(self.costs[list(interdicted)]) <= self.limit

    def decisions(self, taken: Iterable[int] = ()) -> Fixings:
        """The gifts and `taken` interdicted, and every other candidate undecided."""
        decisions = np.where(self.candidates, FREE, 0).astype(np.int8)
        decisions[[*self.gifts, *taken]] = 1
        return decisions

    def spend(self, gains: Floats, taken: Iterable[int] = (), most: float = math.inf) -> Interdiction:
        """`taken`, and up to `most` more nodes, by their gain for their cost, while the budget lasts."""
        chosen = {*self.gifts, *taken}
        left = self.limit - math.fsum(self.costs[list(chosen)])
        nodes = np.flatnonzero(self.candidates & (gains > 0))
        for node in nodes[np.argsort(-gains[nodes] / self.costs[nodes], kind="stable")].tolist():
            if most > 0 and node not in chosen and self.costs[node] <= left:
                chosen.add(node)
                left -= self.costs[node]
                most -= 1
        return tuple(sorted(chosen))

    def most_taken(self, amounts: Floats) -> float:
        """No interdiction takes more of the amounts than this: the fractional knapsack's optimum."""
        nodes = np.flatnonzero(self.candidates)
        nodes = nodes[np.argsort(-amounts[nodes] / self.costs[nodes], kind="stable")]
        left_before = self.limit - (np.cumsum(self.costs[nodes]) - self.costs[nodes])
        shares = np.clip(left_before / self.costs[nodes], 0.0, 1.0)
        return float(amounts[nodes] @ shares + amounts[list(self.gifts)].sum())
