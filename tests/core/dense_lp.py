"""An LP as dense arrays, solved from scratch by HiGHS, to hold the core's against."""

from dataclasses import dataclass
from itertools import pairwise

import highspy
import numpy as np


def to_sparse(matrix):
    lines, indices = np.nonzero(matrix)
    starts = np.searchsorted(lines, np.arange(len(matrix) + 1))
    return starts.astype(np.int32), indices.astype(np.int32), matrix[lines, indices].astype(float)


def to_dense(entries, width):
    starts, indices, values = entries
    matrix = np.zeros((len(starts) - 1, width))
    for line, (start, end) in zip(matrix, pairwise(starts), strict=True):
        np.add.at(line, indices[start:end], values[start:end])
    return matrix


@dataclass
class Solution:
    objective: float
    point: np.ndarray
    multipliers: np.ndarray


class DenseLp:
    """Minimises. A row is at least its right side, unless it is an equation."""

    def __init__(self, costs, lower, upper):
        self.costs, self.lower, self.upper = (np.array(each, float) for each in (costs, lower, upper))
        self.matrix, self.sides, self.equations = np.zeros((0, len(costs))), np.zeros(0), np.zeros(0, bool)

    def add_rows(self, rows, equations=False):
        self.matrix = np.vstack([self.matrix, to_dense(rows[0], len(self.costs))])
        self.sides = np.append(self.sides, rows[1])
        self.equations = np.append(self.equations, np.full(len(rows[1]), equations))

    def add_columns(self, entries, costs=0.0, lower=0.0, upper=1.0):
        columns = to_dense(entries, len(self.sides))
        self.matrix = np.hstack([self.matrix, columns.T])
        self.costs, self.lower, self.upper = (
            np.append(old, np.broadcast_to(new, len(columns)))
            for old, new in [(self.costs, costs), (self.lower, lower), (self.upper, upper)]
        )

    def drop_rows(self, indices):
        self.matrix, self.sides, self.equations = (
            np.delete(each, indices, axis=0) for each in (self.matrix, self.sides, self.equations)
        )

    def drop_columns(self, indices):
        self.matrix, self.costs, self.lower, self.upper = (
            np.delete(each, indices, axis=-1) for each in (self.matrix, self.costs, self.lower, self.upper)
        )

    def violation(self, points):
        """The most by which one of the points breaks a row or a bound."""
        slack = points @ self.matrix.T - self.sides
        excesses = [-slack, slack * self.equations, self.lower - points, points - self.upper]
        return max(excess.max(initial=0.0) for excess in excesses)

    def reduced_costs(self, multipliers):
        return self.costs - multipliers @ self.matrix

    def solve(self, whole=False):
        """None if it is infeasible."""
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        count, (starts, columns, values) = len(self.costs), to_sparse(self.matrix)
        everything = np.arange(count, dtype=np.int32)
        highs.addVars(count, self.lower, self.upper)
        highs.changeColsCost(count, everything, self.costs)
        highs.changeColsIntegrality(count, everything, np.full(count, whole, np.uint8))
        most = np.where(self.equations, self.sides, np.inf)
        highs.addRows(len(most), self.sides, most, len(columns), starts, columns, values)
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        solution = highs.getSolution()
        return Solution(highs.getObjectiveValue(), np.array(solution.col_value), np.array(solution.row_dual))
