"""One-way travel and missing connections."""

import math

import numpy as np
import pytest

import oig
from tests.solver.brute_force import BruteForce
from tests.solver.games import (
    deep_directed_game,
    directed_game,
    random_distances,
    solved,
    sparse_game,
    with_random_budget,
)
from tests.solver.support import TUNINGS, assert_optimal, assert_true_bounds, every_engine, solve


def seeds_of(tuning, engine, count):
    first = 1000 * list(TUNINGS).index(tuning) + 500 * (engine == "gurobi")
    return range(first, first + (count if engine == "highs" else count // 3))


@pytest.mark.parametrize("tuning", TUNINGS)
@every_engine
@pytest.mark.parametrize(
    ("generator", "count"), [(directed_game, 90), (sparse_game, 15), (deep_directed_game, 6)]
)
def test_it_agrees_with_brute_force(generator, count, engine, tuning):
    for seed in seeds_of(tuning, engine, count):
        game, truth = solved(generator, seed)
        assert_optimal(solve(game, tuning, engine=engine, seed=seed), truth)


def test_the_generator_covers_what_it_must():
    games = [solved(directed_game, seed)[0] for seed in range(90)]
    off_diagonal = [game.distances[~np.eye(game.size, dtype=bool)] for game in games]
    assert sum(game.directed for game in games) > 80
    assert sum(np.isinf(lengths).any() for lengths in off_diagonal) > 20
    assert sum((lengths == 0).any() for lengths in off_diagonal) > 20
    assert {type(game.end) for game in games} == {type(None), int, str}


@pytest.mark.parametrize("estimate", ["search", "paper"])
def test_the_genetic_algorithm_mostly_finds_the_optimum(estimate):
    parameters = oig.GeneticParameters(iterations=60, initial_tours=2, estimate=estimate)
    hits = []
    for game, truth in (solved(directed_game, seed) for seed in range(25)):
        result = oig.solve(game, method="genetic", genetic=parameters)
        assert_true_bounds(result, truth)
        hits.append(result.value == pytest.approx(truth.value()))
    assert np.mean(hits) > 0.8


def test_evaluate_and_sweep():
    for game, truth in (solved(deep_directed_game, seed) for seed in range(3)):
        for result in [oig.evaluate(game, [1, 2]), *oig.sweep(game, [0, 1, 3])]:
            assert_optimal(result, truth)


def town(seed, size=30):
    draws = np.random.default_rng([9, seed])
    return (
        draws,
        20 + np.rint(random_distances(draws, size, "plane")) - 20 * np.eye(size),
        draws.integers(1, 99, size),
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_closed_tour_is_worth_the_same_on_the_transposed_map(seed):
    draws, distances, prizes = town(seed)
    distances *= draws.uniform(0.6, 1.6, distances.shape)
    there, back = (oig.solve(oig.Game(lengths, prizes, 500, 3)) for lengths in (distances, distances.T))
    assert (there.status, back.status, there.value) == ("optimal", "optimal", back.value)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("end", [None, 1])
def test_node_potentials_change_no_value(seed, end):
    """A closed tour is solved on the symmetric map. A path is solved on the directed one."""
    draws, distances, prizes = town(seed)
    potentials = draws.integers(0, 21, len(prizes))
    potentials[:2] = 10
    plain, tilted = (
        oig.solve(oig.Game(lengths, prizes, 500, 3, end=end))
        for lengths in (distances, distances + potentials[:, None] - potentials)
    )
    assert tilted.game.directed
    assert (plain.status, tilted.status, plain.value) == ("optimal", "optimal", tilted.value)


def test_a_tilted_map_agrees_with_brute_force_even_if_one_arc_is_off():
    for seed in range(40):
        draws = np.random.default_rng([12, seed])
        distances = random_distances(draws, 7, "whole") + draws.integers(0, 9, 7) * draws.choice([1, 0.37])
        distances[tuple(draws.integers(7, size=2))] += draws.choice([0, 1e-6, 3])
        np.fill_diagonal(distances, 0)
        game = with_random_budget(draws, distances, draws.integers(1, 9, 7), 2, (0.4, 1.0))
        assert_optimal(solve(game), BruteForce(game))


def test_a_one_way_ring_is_driven_whole_or_not_at_all():
    distances = np.where(np.roll(np.eye(5), 1, axis=1), 1.0, math.inf)
    np.fill_diagonal(distances, 0)
    assert oig.solve(oig.Game(distances, np.ones(5), 5, 1)).tour == [0, 1, 2, 3, 4]
    assert oig.solve(oig.Game(distances, np.ones(5), 4.9)).tour == [0]


def test_an_end_that_no_road_leads_to_gets_one_line():
    distances = [[0, 1, math.inf], [1, 0, math.inf], [1, 1, 0]]
    with pytest.raises(oig.InputError, match=r"^the end 2 cannot be reached: .*$"):
        oig.Game(distances, [1, 1, 1], 100, end=2)


def test_a_setting_refuses_a_directed_map_and_takes_missing_connections():
    with pytest.raises(oig.InputError, match="--setting reproduces the paper"):
        oig.solve(oig.Game([[0, 1], [2, 0]], [1, 1], 5), setting="I")
    for game, truth in (solved(sparse_game, seed) for seed in range(12)):
        assert_optimal(oig.solve(game, setting="IFHCP"), truth)
