"""Any multipliers give a true bound, and the optimal ones give the optimum."""

import numpy as np
import pytest

from oig import _core
from oig.mip.arrays import empty_columns
from tests.core.dense_lp import DenseLp, to_sparse


def edited_lp(seed):
    """A feasible LP and its certifier, after rows and columns have come and gone."""
    draws = np.random.default_rng(seed)
    dense, certifier = DenseLp(draws.normal(size=12), np.zeros(12), np.ones(12)), _core.Certifier()
    certifier.add_columns(empty_columns(12), dense.costs)
    inside = np.append(draws.random(10), [0, 0])
    for equations in (False, True, False):
        matrix = draws.integers(-2, 3, (3, 12))
        dense.add_rows((to_sparse(matrix), matrix @ inside), equations)
        certifier.add_rows(to_sparse(matrix), matrix @ inside, equations)
    entries, costs = to_sparse(draws.integers(-2, 3, (4, 9))), draws.normal(size=4)
    for lp in (dense, certifier):
        lp.add_columns(entries, costs)
        lp.drop_rows(np.array([1, 4], np.int32))
        lp.drop_columns(np.array([10, 13], np.int32))
    return dense, certifier


def test_optimal_multipliers_give_the_optimum_and_the_reduced_costs():
    for dense, certifier in map(edited_lp, range(30)):
        solution = dense.solve()
        bound, reduced_costs = certifier.bound(solution.multipliers.copy(), dense.lower, dense.upper, False)
        assert bound == pytest.approx(solution.objective, abs=1e-7)
        assert reduced_costs == pytest.approx(dense.reduced_costs(solution.multipliers), abs=1e-7)


@pytest.mark.parametrize("noise", [1e-6, 0.1, 1e12])
def test_wrong_multipliers_give_a_true_bound_and_no_false_infeasibility(noise):
    draws = np.random.default_rng(0)
    for dense, certifier in map(edited_lp, range(30)):
        solution = dense.solve()
        for garbage in (0.0, -1.0, np.nan, np.inf):
            multipliers = solution.multipliers + noise * draws.normal(size=len(dense.sides))
            multipliers[draws.integers(len(multipliers))] += garbage
            bound, _ = certifier.bound(multipliers, dense.lower, dense.upper, False)
            assert -np.inf < bound <= solution.objective + 1e-9
            # Pricing goes on from the same array, so it must have been mended in place.
            assert (multipliers[~dense.equations] >= 0).all()
            assert certifier.bound(multipliers, dense.lower, dense.upper, True)[0] <= 0


def test_a_ray_proves_infeasibility_whatever_the_costs():
    certifier = _core.Certifier()
    certifier.add_columns(empty_columns(2), np.array([-100.0, -100.0]))
    certifier.add_rows(to_sparse(np.ones((1, 2))), np.array([1.5]), False)
    assert certifier.bound(np.ones(1), np.zeros(2), np.array([1.0, 0.0]), True)[0] == pytest.approx(0.5)
    assert certifier.bound(np.ones(1), np.zeros(2), np.ones(2), True)[0] < 0
