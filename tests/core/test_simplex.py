"""The core's dual simplex against HiGHS, through the edits that a branch-and-cut makes."""

import math
from collections import Counter

import numpy as np
import pytest

from oig import _core
from oig.mip.arrays import empty_columns, indices_of
from oig.mip.interface import Outcome
from tests.core.dense_lp import DenseLp, to_sparse
from tests.core.follower_model import FollowerModel
from tests.core.maps import Map


class Twins:
    """One LP in the simplex and in dense arrays."""

    def __init__(self, dense, clock=None):
        self.dense, self.simplex = dense, _core.Simplex(clock or _core.Clock())
        self.simplex.add_columns(empty_columns(len(dense.costs)), dense.costs, dense.lower, dense.upper)
        for index, is_equation in enumerate(dense.equations):
            self.simplex.add_rows((to_sparse(dense.matrix[[index]]), dense.sides[[index]]), is_equation)

    def edit(self, name, *arguments):
        for lp in (self.dense, self.simplex):
            getattr(lp, name)(*arguments)

    def set_bounds(self, columns, lower, upper):
        self.dense.lower[columns], self.dense.upper[columns] = lower, upper
        self.simplex.set_bounds(columns, self.dense.lower[columns], self.dense.upper[columns])

    def dual_bound(self, ray=False):
        dense, multipliers = self.dense, self.simplex.multipliers()
        multipliers = np.where(dense.equations, multipliers, np.maximum(multipliers, 0))
        slopes = dense.reduced_costs(multipliers) - ray * dense.costs
        return multipliers @ dense.sides + np.minimum(slopes * dense.lower, slopes * dense.upper).sum()

    def assert_agree(self):
        outcome, expected = self.simplex.solve(math.inf), self.dense.solve()
        if expected is None:
            assert outcome == Outcome.INFEASIBLE
            assert self.dual_bound(ray=True) > 0
        else:
            assert outcome == Outcome.OPTIMAL
            point = self.simplex.point()
            assert self.dense.violation(point) < 1e-6
            assert self.dense.costs @ point == pytest.approx(expected.objective, abs=1e-3)
            assert self.dual_bound() == pytest.approx(expected.objective, abs=1e-3)
        return Outcome(outcome)


def coefficients(draws, shape):
    """Small whole numbers make for degenerate bases, as in the follower's LP."""
    return draws.integers(-2, 3, shape) * (draws.random(shape) < 0.3)


def edit_at_random(twins, draws):
    rows, columns = twins.dense.matrix.shape
    basic_columns, basic_rows = twins.simplex.basic()
    match draws.integers(6):
        case 0 | 1:
            added = coefficients(draws, (draws.integers(1, 5), columns))
            sides = np.floor(added @ draws.uniform(0.3, 0.7, columns))
            twins.edit("add_rows", (to_sparse(added), sides), draws.random() < 0.2)
        case 2:
            added = coefficients(draws, (3, rows))
            twins.edit(
                "add_columns", to_sparse(added), draws.integers(-3, 4, 3) * 1.0, np.zeros(3), np.ones(3)
            )
        case 3:
            twins.edit(
                "drop_rows", indices_of(basic_rows & (draws.random(rows) < 0.5) & (np.arange(rows) > 0))
            )
        case 4:
            twins.edit("drop_columns", indices_of(~basic_columns & (draws.random(columns) < 0.1)))
        case 5:
            twins.set_bounds(np.arange(columns, dtype=np.int32), 0, 1)
            fixed = indices_of(draws.random(columns) < 0.3)
            values = draws.integers(0, 2, len(fixed))
            twins.set_bounds(fixed, values, values)


def follower_twins(seed, clock=None):
    map_ = Map(seed, size=25, share=0.5)
    return Twins(FollowerModel(map_, map_.prizes), clock)


def test_it_agrees_through_random_edits():
    outcomes = Counter()
    for seed in range(12):
        draws = np.random.default_rng(seed)
        dense = DenseLp(draws.integers(-5, 6, 25), np.zeros(25), np.ones(25))
        dense.add_rows((to_sparse(-np.ones((1, 25))), [-15.0]))
        twins = Twins(dense)
        for _ in range(40):
            outcomes[twins.assert_agree()] += 1
            edit_at_random(twins, draws)
    assert min(outcomes[Outcome.OPTIMAL], outcomes[Outcome.INFEASIBLE]) > 30


@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_through_a_dive_in_the_followers_lp(seed):
    twins = follower_twins(seed)
    solves = 0
    while solves < 20 and twins.assert_agree() == Outcome.OPTIMAL:
        solves += 1
        point = twins.simplex.point()
        if rows := twins.dense.lp.separate_all(point, 0.0):
            twins.edit("add_rows", rows, False)
        else:
            free = twins.dense.lower < twins.dense.upper
            twins.set_bounds(indices_of(free & (point > 1e-6))[:1], 0, 0)
    assert solves > 3


def test_a_cutoff_stops_it_only_when_the_optimum_is_past_it():
    outcomes = set()
    for seed in range(4):
        optimum = follower_twins(seed).dense.solve().objective
        assert follower_twins(seed).simplex.solve(optimum + 0.1) == Outcome.OPTIMAL
        twins = follower_twins(seed)
        outcomes.add(twins.simplex.solve(optimum - 1))
        assert optimum - 1.1 < twins.dual_bound() <= optimum + 1e-6
    assert Outcome.CUT_OFF in outcomes


def test_a_probe_stays_below_the_optimum_and_leaves_the_basis():
    twins = follower_twins(1)
    twins.assert_agree()
    basis = np.concatenate(twins.simplex.basic())
    for column in indices_of((twins.simplex.point() > 0.1) & (twins.dense.lower == 0))[:8, None]:
        twins.set_bounds(column, 0, 0)
        optimum = twins.dense.solve().objective
        assert twins.simplex.probe(2, math.inf) <= optimum + 0.1
        assert twins.simplex.probe(60, math.inf) == pytest.approx(optimum, abs=0.1)
        assert (np.concatenate(twins.simplex.basic()) == basis).all()
        twins.set_bounds(column, 0, 1)
    twins.assert_agree()


def test_it_stops_for_the_clock_and_goes_on_afterwards():
    clock = _core.Clock()
    twins = follower_twins(1, clock)
    clock.allow(0)
    assert twins.simplex.solve(math.inf) == Outcome.UNFINISHED
    clock.allow(math.inf)
    assert twins.assert_agree() == Outcome.OPTIMAL
