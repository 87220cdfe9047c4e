"""The default follower: more cut families, LP-guided tours, and branching on clusters."""

import numpy as np

from oig.followers.tour.priced import PricedFollower
from oig.mip.arrays import Fixings, Indices, Rows
from oig.model.values import Floats

# Kicks of local search on a rounded tour: at the root one a node up to a limit, and in the tree a few.
_MOST_ROOT_KICKS, _NODE_KICKS = 500, 20
_BREEDING_KICKS_PER_NODE, _MOST_BREEDING_KICKS = 8, 2400


class TunedFollower(PricedFollower):
    rounds = True
    _roundings = 0

    def _clusters(self) -> list[list[int]]:
        return self._arena.clusters if self._workspace.engine.custom_branching else []

    def separate(self, point: Floats, at_root: bool) -> Rows | None:
        return self._lp.separate_all(point, self._wanted)

    def round(self, point: Floats, at_root: bool) -> None:
        size = self._arena.size
        tour, value = self._lp.round(point, min(size, _MOST_ROOT_KICKS) if at_root else _NODE_KICKS)
        self._roundings += 1
        improved = value > self.value
        if improved:
            self._record(tour)
        # Rounded tours reach regions that local search misses, so they breed when their number doubles.
        if improved or (self._roundings >= 8 and self._roundings.bit_count() == 1):
            kicks = min(_BREEDING_KICKS_PER_NODE * size, _MOST_BREEDING_KICKS)
            self._record(self._workspace.search_reply(self._interdicted, kicks)[0])

    def branching_values(self, point: Floats) -> Floats:
        values = point.copy()
        values[self._arena.size : self._lp.first_edge] = self._lp.cluster_entries(point)
        return values

    def branching_priority(self, columns: Indices) -> Floats:
        """A larger cluster moves the bound further."""
        priority = super().branching_priority(columns)
        for index in np.flatnonzero((columns >= self._arena.size) & (columns < self._lp.first_edge)):
            priority[index] = 1.5 * len(self._arena.clusters[columns[index] - self._arena.size])
        return priority

    def branching_rows(self, columns: Indices) -> Rows | None:
        switches = columns[(columns >= self._arena.size) & (columns < self._lp.first_edge)]
        return self._lp.cluster_rows((switches - self._arena.size).tolist())

    def fix(self, fixings: Fixings, column: int, value: int) -> None:
        fixings[column] = value
        if value == 0 and self._arena.size <= column < self._lp.first_edge:
            fixings[self._arena.clusters[column - self._arena.size]] = 0
