"""The default formulation: more cut families, LP-guided tours, and branching on clusters."""

import math

import numpy as np

from oig.followers.tour.priced import PricedFormulation
from oig.followers.tour.tuning import TourTuning
from oig.mip.arrays import Fixings, Indices, Rows
from oig.model.values import Floats


class TunedFormulation(PricedFormulation):
    rounds = True
    _roundings = 0

    def _clusters(self) -> list[list[int]]:
        return self._network.clusters if self._workspace.engine.custom_branching else []

    def separate(self, point: Floats, at_root: bool) -> Rows | None:
        return self._lp.separate_all(point, self._proof.wanted)

    def round(self, point: Floats, at_root: bool) -> None:
        if not self._workspace.accelerators.reply_search:
            return
        proof, replies, size = self._proof, self._follower.replies, self._network.size
        reply = self._lp.round(
            point, min(size, TourTuning.most_root_kicks) if at_root else TourTuning.node_kicks
        )
        replies.add(reply)
        self._roundings += 1
        improved = reply.value > proof.best.value
        if improved:
            proof.offer(reply)
        if improved or (
            self._roundings >= TourTuning.roundings_to_breed and self._roundings.bit_count() == 1
        ):
            kicks = min(TourTuning.breeding_kicks_per_node * size, TourTuning.most_breeding_kicks)
            proof.offer(replies.find(proof.values, math.inf, TourTuning.breeding_repairs, kicks))

    def branching_values(self, point: Floats) -> Floats:
        values = point.copy()
        values[self._network.size : self._lp.first_edge] = self._lp.cluster_entries(point)
        return values

    def branching_priority(self, columns: Indices) -> Floats:
        """A larger cluster moves the bound further."""
        priority = super().branching_priority(columns)
        for index in np.flatnonzero((columns >= self._network.size) & (columns < self._lp.first_edge)):
            priority[index] = TourTuning.cluster_priority * len(
                self._network.clusters[columns[index] - self._network.size]
            )
        return priority

    def branching_rows(self, columns: Indices) -> Rows | None:
        switches = columns[(columns >= self._network.size) & (columns < self._lp.first_edge)]
        return self._lp.cluster_rows((switches - self._network.size).tolist())

    def fix(self, fixings: Fixings, column: int, value: int) -> None:
        fixings[column] = value
        if value == 0 and self._network.size <= column < self._lp.first_edge:
            fixings[self._network.clusters[column - self._network.size]] = 0
