"""The genetic algorithm may miss the optimum, but its reply is exact and its bounds are true."""

import pytest

import oig
from oig.model.options import ESTIMATES
from tests.solver.games import deep_game, mixed_game, solved
from tests.solver.support import assert_true_bounds, at_most, every_engine, outcome

every_estimate = pytest.mark.parametrize("estimate", ESTIMATES)


def evolve(game, estimate, iterations, **options):
    parameters = oig.GeneticParameters(estimate=estimate, iterations=iterations, initial_tours=3)
    return oig.solve(game, method="genetic", genetic=parameters, **options)


@every_estimate
@every_engine
def test_its_bounds_are_true(estimate, engine):
    for seed in range(30):
        game, truth = solved(mixed_game, seed)
        result = evolve(game, estimate, 30, engine=engine, seed=seed)
        assert_true_bounds(result, truth)
        assert result.reply_optimal
        assert result.status in ("optimal", "heuristic")


@every_estimate
def test_it_mostly_finds_the_optimum(estimate):
    found = 0
    for seed in range(6):
        game, truth = solved(deep_game, seed)
        result = evolve(game, estimate, 500)
        assert_true_bounds(result, truth)
        assert result.lower_bound > 0
        found += at_most(result.value, truth.value())
    assert found >= 4


@every_estimate
def test_the_seed_alone_decides_the_run(estimate):
    game, _ = solved(deep_game, 0)
    first, again, other = (outcome(evolve(game, estimate, 200, seed=seed)) for seed in (1, 1, 2))
    assert first == again
    assert first["statistics"] != other["statistics"]


@every_estimate
def test_the_smallest_parameters_still_give_a_play(estimate):
    game, truth = solved(deep_game, 1)
    ones = dict.fromkeys(["initial_population", "population", "tournament", "pool_size"], 1)
    parameters = oig.GeneticParameters(
        estimate=estimate, initial_tours=0, iterations=20, reevaluated=0, **ones
    )
    assert_true_bounds(oig.solve(game, method="genetic", genetic=parameters), truth)
