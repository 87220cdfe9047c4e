"""The HiGHS dual simplex as a bare LP."""

import math
import time
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

from oig import _core
from oig.mip.arrays import Flags, Indices, Rows, Sparse
from oig.mip.interface import Outcome
from oig.model.values import Floats

_STATUS = highspy.HighsModelStatus
_OUTCOMES = {
    _STATUS.kOptimal: Outcome.OPTIMAL,
    _STATUS.kInfeasible: Outcome.INFEASIBLE,
    _STATUS.kObjectiveBound: Outcome.CUT_OFF,
}

# The LPs are small, scaled already and solved again and again, so whatever has a set-up cost is off.
_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "parallel": "off",
    "threads": 1,  # Else its scheduler starts threads for half of the machine's cores.
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,  # Devex
}

# A solve pauses to look at the clock after about this many rows and columns times iterations.
# Counting work and not seconds keeps runs repeatable.
_WORK_BETWEEN_PAUSES = 4_000_000


class HighsLp:
    """`charge` is told of the time spent inside the library."""

    def __init__(self, clock: _core.Clock, charge: Callable[[float], None]) -> None:
        self._clock, self._charge = clock, charge
        # The library's stubs lack some of its methods.
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)
        self._outcome = Outcome.UNFINISHED
        self._solution = highspy.HighsSolution()

    def add_columns(self, entries: Sparse, costs: Floats, lower: Floats, upper: Floats) -> None:
        starts, rows, values = entries
        self._highs.addCols(len(costs), costs, lower, upper, len(rows), starts, rows, values)

    def add_rows(self, rows: Rows, equations: bool) -> None:
        (starts, columns, values), lower = rows
        upper = lower if equations else np.full(len(lower), math.inf)
        self._highs.addRows(len(lower), lower, upper, len(columns), starts, columns, values)

    def drop_rows(self, indices: Indices) -> None:
        self._highs.deleteRows(len(indices), indices)

    def drop_columns(self, indices: Indices) -> None:
        self._highs.deleteCols(len(indices), indices)

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def solve(self, cutoff: float) -> Outcome:
        status = self._run_to_the_end(cutoff)
        if status not in _OUTCOMES and not self._clock.expired:
            self._highs.clearSolver()
            status = self._run_to_the_end(cutoff)
        self._outcome = _OUTCOMES.get(status, Outcome.UNFINISHED)
        self._solution = self._highs.getSolution()
        return self._outcome

    def probe(self, iterations: int, cutoff: float) -> float:
        basis = self._highs.getBasis()
        status = self._run(iterations, cutoff)
        objective: float = self._highs.getObjectiveValue()
        self._highs.setBasis(basis)
        return math.inf if status in (_STATUS.kInfeasible, _STATUS.kObjectiveBound) else objective

    def point(self) -> Floats:
        return _array(self._solution.col_value)

    def multipliers(self) -> Floats:
        if self._outcome is Outcome.INFEASIBLE:
            multipliers = np.array(self._highs.getDualRay()[2])
        else:
            multipliers = _array(self._solution.row_dual)
        rows = self._highs.getNumRow()
        return multipliers if len(multipliers) == rows else np.zeros(rows)

    def basic(self) -> tuple[Flags, Flags]:
        # A basic row r is listed as -1 - r.
        variables = self._highs.getBasicVariables()[1]
        columns, rows = np.zeros(self._highs.getNumCol(), bool), np.zeros(self._highs.getNumRow(), bool)
        columns[variables[variables >= 0]] = True
        rows[-1 - variables[variables < 0]] = True
        return columns, rows

    def _run_to_the_end(self, cutoff: float) -> highspy.HighsModelStatus:
        size = self._highs.getNumRow() + self._highs.getNumCol()
        iterations = max(_WORK_BETWEEN_PAUSES // size, 100)
        status = self._run(iterations, cutoff)
        # So many iterations mean that it cycles.
        for _ in range(50 * size // iterations):
            if status != _STATUS.kIterationLimit or self._clock.expired:
                break
            status = self._run(iterations, cutoff)
        return status

    def _run(self, iterations: int, cutoff: float) -> highspy.HighsModelStatus:
        start = time.perf_counter()
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.setOptionValue("objective_bound", cutoff)
        self._highs.run()
        self._charge(time.perf_counter() - start)
        status: highspy.HighsModelStatus = self._highs.getModelStatus()
        return status


def _array(values: list[float]) -> Floats:
    return np.fromiter(values, np.float64, len(values))
