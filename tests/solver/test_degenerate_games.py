"""Games at the edge of the rules, whose values are plain to see."""

import numpy as np
import pytest

import oig
from tests.solver.brute_force import BruteForce
from tests.solver.support import assert_optimal, assert_true_bounds, every_engine, every_setting, solve

PAIR = [[0, 2], [2, 0]]
SQUARE = [[0, 3, 5, 4], [3, 0, 4, 5], [5, 4, 0, 3], [4, 5, 3, 0]]
PRIZES = [1, 3, 5, 4]

# Nodes 1 and 3 are the only short ways between the depot and node 2.
DETOUR = [[0, 1, 50, 1], [1, 0, 1, 50], [50, 1, 0, 1], [1, 50, 1, 0]]

GAMES = {
    "one node": (oig.Game([[0]], [7], 5), 7),
    "one node, interdicted": (oig.Game([[0]], [7], 5, 1), 0),
    "one node, free end": (oig.Game([[0]], [7], 0, end="any"), 7),
    "two nodes, out and back": (oig.Game(PAIR, [1, 5], 4), 6),
    "two nodes, too far": (oig.Game(PAIR, [1, 5], 3.99), 1),
    "two nodes, one interdicted": (oig.Game(PAIR, [1, 5], 4, 1), 1),
    "two nodes, fixed end": (oig.Game(PAIR, [1, 5], 2, 1, end=1), 1),
    "two nodes, free end": (oig.Game(PAIR, [3, 5], 2, 1, end="any"), 3),
    "no budget": (oig.Game(SQUARE, PRIZES, 0), 1),
    "no budget, depot interdicted": (oig.Game(SQUARE, PRIZES, 0, 1), 0),
    "no budget, all at one point": (oig.Game(np.zeros((4, 4)), PRIZES, 0, 1), 8),
    "everything in reach": (oig.Game(SQUARE, PRIZES, 1e9, 2), 4),
    "more interdictions than nodes": (oig.Game(SQUARE, PRIZES, 14, 9), 0),
    "no prizes": (oig.Game(SQUARE, [0] * 4, 14, 2), 0),
    "everything protected": (oig.Game(SQUARE, PRIZES, 14, 2, protected=range(4)), 13),
    "everything free": (oig.Game(SQUARE, PRIZES, 14, 0, costs=[0] * 4), 0),
    "nothing affordable": (oig.Game(SQUARE, PRIZES, 14, 1, costs=[2] * 4), 13),
    "costs that fit only up to rounding": (oig.Game(SQUARE, PRIZES, 14, 0.3, costs=[1, 1, 0.1, 0.2]), 4),
    "service that bars every stop": (oig.Game(SQUARE, PRIZES, 14, service=[9] * 4), 1),
    "through interdicted nodes": (oig.Game(DETOUR, [0, 9, 5, 9], 4, 2), 5),
    "through worthless nodes": (oig.Game(DETOUR, [0, 0, 5, 0], 4), 5),
    "an end in reach only by a detour": (oig.Game(DETOUR, [0, 9, 5, 7], 2, 1, end=2), 9),
}

every_game = pytest.mark.parametrize(("game", "value"), GAMES.values(), ids=GAMES)


@every_setting
@every_engine
def test_each_exact_algorithm_proves_them(setting, engine):
    for name, (game, value) in GAMES.items():
        result = oig.solve(game, setting=setting, engine=engine)
        assert result.value == value, name
        assert_optimal(result, BruteForce(game))


@every_game
def test_the_exact_parts_prove_them_alone(game, value):
    result = solve(game, "neither")
    assert result.value == value
    assert_optimal(result, BruteForce(game))


@every_game
@pytest.mark.parametrize("estimate", ["search", "paper"])
def test_the_genetic_algorithm_finds_them(game, value, estimate):
    result = oig.solve(
        game, method="genetic", genetic=oig.GeneticParameters(iterations=50, estimate=estimate)
    )
    assert result.value == value
    assert_true_bounds(result, BruteForce(game))
