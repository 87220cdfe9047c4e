"""Replies to a given interdiction, and sweeps, which carry tours and cuts from one budget to the next."""

import numpy as np
import pytest

import oig
from oig.model.options import Options
from oig.search.run import Run
from tests.solver.games import deep_game, mixed_game, solved
from tests.solver.support import TUNINGS, assert_optimal, assert_true_bounds, every_engine


def any_interdiction(game, seed):
    drawn = np.flatnonzero(np.random.default_rng(seed).random(game.size) < 0.3).tolist()
    return [node for node in drawn if node not in game.protected]


@pytest.mark.parametrize("setting", [None, "I", "IFHCP"])
@every_engine
def test_evaluate_proves_the_best_reply_whatever_it_costs(setting, engine):
    for seed in range(30):
        game, truth = solved(mixed_game, seed)
        interdicted = any_interdiction(game, seed)
        result = oig.evaluate(game, interdicted, setting=setting, engine=engine)
        assert result.interdicted == interdicted
        assert_optimal(result, truth)


@every_engine
def test_the_exact_follower_finds_the_reply_unaided(engine):
    for seed in range(12):
        game, truth = solved(deep_game, seed)
        with Run(game, Options(engine=engine), None, TUNINGS["no_search"]) as run:
            for draw in range(2):
                interdicted = tuple(any_interdiction(game, [seed, draw]))
                assert_optimal(run.evaluate(game.with_interdictions(99), interdicted), truth)


@pytest.mark.parametrize("setting", [None, "IFHCP"])
@every_engine
def test_a_sweep_proves_each_budget_in_any_order(setting, engine):
    for seed in range(8):
        game, truth = solved(mixed_game, seed)
        budgets = [game.costs.max() * share for share in (0, 1, 2.5, 0.5, 9, 1)]
        results = oig.sweep(game, budgets, setting=setting, engine=engine)
        assert [result.game.interdictions for result in results] == budgets
        for result in results:
            assert_optimal(result, truth)


def test_a_sweep_stays_exact_on_what_the_exact_follower_carries_over():
    game, truth = solved(deep_game, 2)
    with Run(game, Options(), None, TUNINGS["no_search"]) as run:
        for budget in range(7):
            assert_optimal(run.solve(game.with_interdictions(budget)), truth)


def test_a_genetic_sweep_has_true_bounds_and_never_rises():
    game, truth = solved(deep_game, 3)
    results = oig.sweep(game, range(5), method="genetic", genetic=oig.GeneticParameters(iterations=20))
    for result in results:
        assert_true_bounds(result, truth)
    bounds = [result.upper_bound for result in results]
    assert bounds == sorted(bounds, reverse=True)
