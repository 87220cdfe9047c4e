"""The formulation for when only a tour through every prize can beat the known one."""

import math
from functools import cached_property

import numpy as np

from oig.followers.tour.tuned import TunedFormulation
from oig.followers.tour.tuning import TourTuning
from oig.mip.arrays import Model
from oig.model.tolerances import LEAST_VIOLATION, ROUNDING
from oig.seam.follower import Proof


def needs_every_prize(proof: Proof) -> bool:
    prizes = proof.values[proof.values > 0]
    return bool(prizes.size and prizes.sum() * (1 + ROUNDING) - prizes.min() < proof.wanted <= prizes.sum())


class WholeTourFormulation(TunedFormulation):
    """Maximises the length to spare. The prize would be the same at every node, and guide no branch."""

    @cached_property
    def _total(self) -> float:
        return float(self._proof.values.sum())

    def model(self) -> Model:
        model = super().model()
        model.lower[np.flatnonzero(self._proof.values)] = 1.0
        model.upper[self._lp.spare_length] = self._network.size
        model.costs[:] = 0.0
        model.costs[self._lp.spare_length] = -TourTuning.largest_cost
        return model

    @property
    def cutoff(self) -> float:
        return LEAST_VIOLATION if self._proof.wanted <= self._total else -math.inf

    def note_bound(self, bound: float, at_root: bool) -> None:
        if bound > self.cutoff:
            self._proof.note_bound(-math.inf)
