"""Reliability branching: pseudo-costs, learnt by trial solves where a column has none yet."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from oig.mip.arrays import Fixings, Flags, Indices, indices_of
from oig.mip.interface import Formulation, Lp
from oig.mip.relaxation import Relaxation
from oig.model.tolerances import INTEGRAL
from oig.model.values import Floats

# Of the most promising candidates, a few that have never been branched on get a trial solve of each child.
_CANDIDATES, _MOST_TRIALS, _TRIAL_ITERATIONS = 12, 6, 30
_COLUMNS_PER_TRIAL_ITERATION = 40


class ProbingLp(Lp, Protocol):
    def probe(self, iterations: int, cutoff: float) -> float:
        """An estimate of the objective after a few iterations, from which it returns to the basis it had."""


@dataclass(frozen=True)
class Branch:
    """A column's move to `value`, by `distance`, away from a point whose objective was `objective`."""

    column: int
    value: int
    distance: float
    objective: float


class Brancher:
    def __init__(self, formulation: Formulation, relaxation: Relaxation, lp: ProbingLp) -> None:
        self._formulation, self._relaxation, self._lp = formulation, relaxation, lp
        self._gains = np.zeros((2, 0))
        self._counts = np.zeros((2, 0))

    def choose(self, fixings: Fixings) -> list[tuple[Fixings, Branch | None]]:
        """The node's two children, the one to visit first at the end; none if nothing is left to fix."""
        relaxation = self._relaxation
        relaxation.restrict(fixings)
        movable = relaxation.binary & (relaxation.lower < relaxation.upper)
        if relaxation.point is not None:
            values = self._formulation.branching_values(relaxation.point)
            fractional = (values > INTEGRAL) & (values < 1 - INTEGRAL)
            candidates = indices_of(fractional & (movable | (values != relaxation.point)))
            if candidates.size:
                objective = relaxation.objective(relaxation.point)
                column = self._best(candidates, values, fixings, objective)
                branches = _both_ways(column, values[column], objective)
                return [(self._child(fixings, column, branch.value), branch) for branch in branches]
        # Rounding kept an integer point's bound short of the cutoff, or the LP failed. Any split is sound.
        if not movable.any():
            return []
        return [(self._child(fixings, int(movable.argmax()), value), None) for value in (0, 1)]

    def learn(self, branch: Branch, objective: float) -> None:
        gain = min(objective, self._formulation.cutoff) - branch.objective
        self._gains[branch.value, branch.column] += max(gain, 0.0) / branch.distance
        self._counts[branch.value, branch.column] += 1

    def _child(self, fixings: Fixings, column: int, value: int) -> Fixings:
        child = fixings.copy()
        self._formulation.fix(child, column, value)
        return child

    def _best(self, candidates: Indices, values: Floats, fixings: Fixings, objective: float) -> int:
        if (missing := len(values) - self._gains.shape[1]) > 0:
            self._gains, self._counts = (
                np.pad(a, ((0, 0), (0, missing))) for a in (self._gains, self._counts)
            )
        priority = self._formulation.branching_priority(candidates)
        order = np.argsort(-self._scores(candidates, values) * priority, kind="stable")
        ranked = candidates[order[:_CANDIDATES]]
        unreliable = ranked[~self._are_known(ranked)][:_MOST_TRIALS]
        if unreliable.size and len(candidates) > 1:
            if (rows := self._formulation.branching_rows(unreliable)) is not None:
                self._relaxation.add_rows(rows)
            iterations = max(_TRIAL_ITERATIONS, len(values) // _COLUMNS_PER_TRIAL_ITERATION)
            for column in unreliable.tolist():
                for branch in _both_ways(column, values[column], objective):
                    self._relaxation.restrict(self._child(fixings, column, branch.value))
                    self.learn(branch, self._lp.probe(iterations, self._formulation.cutoff))
        known = self._are_known(ranked)
        ranked = ranked[known] if known.any() else ranked
        # A short trial understates the branches that change most, so the priority still counts.
        weights = self._formulation.branching_priority(ranked) ** 0.7
        return int(ranked[(self._scores(ranked, values) * weights).argmax()])

    def _are_known(self, columns: Indices) -> Flags:
        known: Flags = self._counts[:, columns].min(axis=0) > 0
        return known

    def _scores(self, columns: Indices, values: Floats) -> Floats:
        counts = self._counts[:, columns]
        mean = (self._gains.sum(axis=1, keepdims=True) + 1e-9) / (self._counts.sum(axis=1, keepdims=True) + 1)
        rates = np.where(counts > 0, self._gains[:, columns] / np.maximum(counts, 1), mean)
        down, up = np.maximum(rates * (values[columns], 1 - values[columns]), 1e-3 * mean)
        scores: Floats = down * up
        return scores


def _both_ways(column: int, value: float, objective: float) -> tuple[Branch, Branch]:
    return Branch(column, 0, value, objective), Branch(column, 1, 1 - value, objective)
