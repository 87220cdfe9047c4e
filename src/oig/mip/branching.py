"""Reliability branching (Achterberg, Koch and Martin 2005): pseudo-costs, which trial solves start off."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from oig.mip.arrays import Fixings, Indices, indices_of
from oig.mip.interface import Formulation, Lp
from oig.mip.relaxation import Relaxation
from oig.mip.tuning import BranchingTuning
from oig.model.tolerances import INTEGRAL
from oig.model.values import Floats


class ProbingLp(Lp, Protocol):
    def probe(self, iterations: int, cutoff: float) -> float:
        """An estimate of the objective after a few iterations, from which it returns to the basis it had."""


@dataclass(frozen=True)
class Branch:
    """A column's move to `value`, by `distance`, away from a point whose objective was `objective`."""

    column: int
    value: int
    upwards: bool
    distance: float
    objective: float


class Brancher:
    def __init__(self, formulation: Formulation, relaxation: Relaxation, lp: ProbingLp) -> None:
        self._formulation, self._relaxation, self._lp = formulation, relaxation, lp
        self._gains = np.zeros((2, 0))
        self._counts = np.zeros((2, 0))
        self._first_gap = 0.0

    def choose(self, fixings: Fixings) -> list[tuple[Fixings, Branch | None]]:
        """The node's two children, the one to visit first at the end; none if nothing is left to fix."""
        relaxation = self._relaxation
        relaxation.restrict(fixings)
        movable = relaxation.binary & (relaxation.lower < relaxation.upper)
        if relaxation.point is not None:
            values = self._formulation.branching_values(relaxation.point)
            fractional = np.abs(values - np.rint(values)) > INTEGRAL
            candidates = indices_of(fractional & (movable | (values != relaxation.point)))
            if candidates.size:
                objective = relaxation.objective(relaxation.point)
                column = self._best(candidates, values, fixings, objective)
                branches = _both_ways(column, values[column], objective)
                return [(self._child(fixings, branch), branch) for branch in branches]
        # Rounding kept an integer point's bound short of the cutoff, or the LP failed. Any split is sound.
        if not movable.any():
            return []
        return [
            (self._child(fixings, branch), None) for branch in _both_ways(int(movable.argmax()), 0.5, 0.0)
        ]

    def learn(self, branch: Branch, objective: float) -> None:
        gain = min(objective, self._formulation.cutoff) - branch.objective
        self._gains[int(branch.upwards), branch.column] += max(gain, 0.0) / branch.distance
        self._counts[int(branch.upwards), branch.column] += 1

    def _child(self, fixings: Fixings, branch: Branch) -> Fixings:
        child = fixings.copy()
        self._formulation.fix(child, branch.column, branch.value, branch.upwards)
        return child

    def _best(self, candidates: Indices, values: Floats, fixings: Fixings, objective: float) -> int:
        if (missing := len(values) - self._gains.shape[1]) > 0:
            self._gains, self._counts = (
                np.pad(a, ((0, 0), (0, missing))) for a in (self._gains, self._counts)
            )
        priority = self._formulation.branching_priority(candidates, values)
        order = np.argsort(-self._scores(candidates, values) * priority, kind="stable")[
            : BranchingTuning.candidates
        ]
        ranked, priority = candidates[order], priority[order]
        unreliable = ranked[self._trials(ranked) < BranchingTuning.reliable_from][
            : BranchingTuning.most_trials
        ]
        gap = self._formulation.cutoff - objective
        self._first_gap = self._first_gap or gap
        if self._relaxation.is_large and gap > BranchingTuning.top_share * self._first_gap:
            unreliable = ranked
            self._gains[:, ranked] = self._counts[:, ranked] = 0.0
        if unreliable.size and len(candidates) > 1:
            self._try(unreliable, values, fixings, objective)
        known = self._trials(ranked) > 0
        scores = self._scores(ranked, values) * priority**BranchingTuning.priority_power
        return int(ranked[np.where(known | ~known.any(), scores, -1.0).argmax()])

    def _try(self, columns: Indices, values: Floats, fixings: Fixings, objective: float) -> None:
        if (rows := self._formulation.branching_rows(columns, values)) is not None:
            self._relaxation.add_rows(rows)
        iterations = max(
            BranchingTuning.trial_iterations, len(values) // BranchingTuning.columns_per_trial_iteration
        )
        for column in columns.tolist():
            for branch in _both_ways(column, values[column], objective):
                self._relaxation.restrict(self._child(fixings, branch))
                self.learn(branch, self._lp.probe(iterations, self._formulation.cutoff))

    def _trials(self, columns: Indices) -> Floats:
        trials: Floats = self._counts[:, columns].min(axis=0)
        return trials

    def _scores(self, columns: Indices, values: Floats) -> Floats:
        counts, fractions = self._counts[:, columns], values[columns] % 1
        mean = (self._gains.sum(axis=1, keepdims=True) + 1e-9) / (self._counts.sum(axis=1, keepdims=True) + 1)
        rates = np.where(counts > 0, self._gains[:, columns] / np.maximum(counts, 1), mean)
        down, up = np.maximum(rates * (fractions, 1 - fractions), BranchingTuning.least_gain * mean)
        scores: Floats = down * up
        return scores


def _both_ways(column: int, value: float, objective: float) -> tuple[Branch, Branch]:
    below = math.floor(value)
    return (
        Branch(column, below, False, value - below, objective),
        Branch(column, below + 1, True, below + 1 - value, objective),
    )
