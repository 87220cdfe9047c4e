"""A game in the one form that the search knows: edge lengths alone, and a route from a depot to a finish."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from oig import _core
from oig.model.game import Game
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats
from oig.seam.resolution import Resolution

Interdiction = tuple[int, ...]
Tour = list[int]


class Arena:
    """Half of a node's service is added to each of its edges. A free end becomes a fixed one at an extra
    node, which every other reaches at no length. Prizes are counted in the resolution's unit.
    """

    def __init__(self, game: Game) -> None:
        self._game_size = game.size
        self.size = game.size + (game.end == "any")
        self.depot = game.depot
        self.finish = game.depot if game.end is None else game.size if game.end == "any" else game.end
        self.resolution = Resolution.of(game.prizes)
        self.prizes = self._extended(self.resolution.counted(game.prizes))
        self.distances = self._edge_lengths(game)
        limit = game.budget * (1 + ROUNDING)
        self.core = _core.Arena(self.distances, self.prizes, self.depot, self.finish, limit)
        self._reachable_prizes = self.prizes * self.core.reachable()

        # Infinite where interdiction is forbidden or would change nothing.
        self.costs = np.where(self._reachable_prizes > 0, self._extended(game.costs), math.inf)
        self.costs[list(game.protected)] = math.inf

    @cached_property
    def clusters(self) -> list[list[int]]:
        return self.core.clusters()

    def shares(self, interdicted: Iterable[int]) -> Floats:
        """The interdiction as a vector of zeros and ones."""
        shares = np.zeros(self.size)
        shares[list(interdicted)] = 1.0
        return shares

    def values(self, shares: Floats) -> Floats:
        """What each node is worth to the follower."""
        return self._reachable_prizes * (1.0 - shares)

    def rough_bound(self, interdicted: Iterable[int]) -> float:
        """An upper bound on the best reply that takes no search."""
        bound = self.core.knapsack_bound(self.values(self.shares(interdicted)))
        return self.resolution.floor(bound)

    def in_game(self, tour: Tour) -> Tour:
        return [node for node in tour if node < self._game_size]

    def _extended(self, amounts: Floats) -> Floats:
        return np.pad(amounts, (0, self.size - self._game_size))

    def _edge_lengths(self, game: Game) -> Floats:
        if self.size == game.size and not game.service.any():
            return game.distances
        halves = self._extended(game.service) / 2
        lengths: Floats = np.add.outer(halves, halves)
        lengths[: game.size, : game.size] += game.distances
        np.fill_diagonal(lengths, 0.0)
        return lengths
