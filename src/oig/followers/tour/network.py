"""A game's map in the one form that the search knows: arc lengths alone, from a depot to a finish."""

from functools import cached_property

import numpy as np

from oig import _core
from oig.model.game import Game
from oig.model.tolerances import ROUNDING
from oig.model.values import Floats


class Network:
    """Half of a node's service is added to each of its arcs. A free end becomes a fixed one at an extra
    node, which every other reaches at no length.
    """

    def __init__(self, game: Game) -> None:
        self._game_size = game.size
        self.size = game.size + (game.end == "any")
        self.depot = game.depot
        self.finish = game.depot if game.end is None else game.size if game.end == "any" else game.end
        self.distances = self._arc_lengths(game)
        limit = game.budget * (1 + ROUNDING)
        self.core = _core.Network(self.distances, game.directed, self.depot, self.finish, limit)

    @cached_property
    def clusters(self) -> list[list[int]]:
        return self.core.clusters()

    def in_game(self, tour: list[int]) -> list[int]:
        return [node for node in tour if node < self._game_size]

    def extended(self, amounts: Floats) -> Floats:
        return np.pad(amounts, (0, self.size - self._game_size))

    def _arc_lengths(self, game: Game) -> Floats:
        if self.size == game.size and not game.service.any():
            return game.distances
        halves = self.extended(game.service) / 2
        lengths: Floats = np.add.outer(halves, halves)
        lengths[: game.size, : game.size] += game.distances
        np.fill_diagonal(lengths, 0.0)
        return lengths
