"""The counters show that each algorithm uses its own parts and no others."""

import pytest

import oig
from oig import _core
from oig.model.options import SETTINGS
from tests.solver.games import deep_game, middling_game, solved
from tests.solver.support import assert_optimal, every_engine, outcome, solve

# What each letter adds. Every setting also has the exact follower with the paper's three cut families.
PARTS = {"F": "fractional_cuts", "H": "heuristic_integer_cuts", "C": "pool", "P": "preprocessed_nodes"}
SHARED = {"nodes", "integer_cuts", "follower_solves", "logical", "gsec"}
PAPER_FAMILIES = {"logical", "gsec", "cycle_cover", "pool"}
DEFAULT_ONLY = {"enumeration_nodes", "reopenings", *_core.Separation(0).tallies()} - PAPER_FAMILIES


def parts_used(result):
    """The counters that moved, and the cut families that were tried."""
    statistics = result.statistics
    families = {family for family, tally in statistics["follower_cuts"].items() if tally["calls"]}
    return families | {name for name, count in statistics.items() if type(count) is int and count}


@pytest.mark.parametrize("setting", SETTINGS)
@every_engine
def test_a_setting_uses_the_parts_that_it_is_named_for(setting, engine):
    used = set()
    for game, truth in (solved(deep_game, seed) for seed in (1, 5)):
        result = oig.solve(game, setting=setting, engine=engine)
        assert_optimal(result, truth)
        used |= parts_used(result)
    assert {letter for letter, part in PARTS.items() if part in used} == set(setting) - {"I"}
    assert used >= SHARED | {"cycle_cover"}
    assert not used & (DEFAULT_ONLY | {"fitness_evaluations"})


@every_engine
def test_the_default_has_parts_of_its_own(engine):
    used = set()
    for seed in (1, 2):
        used |= parts_used(solve(solved(deep_game, seed)[0], "no_search", engine=engine))
    assert used >= DEFAULT_ONLY
    assert not used & {"heuristic_integer_cuts", "preprocessed_nodes", "fitness_evaluations"}


def test_the_genetic_algorithm_solves_the_follower_once():
    game, _ = solved(middling_game, 0)
    statistics = oig.solve(game, method="genetic", genetic=oig.GeneticParameters(iterations=50)).statistics
    assert statistics["fitness_evaluations"] > 0
    assert (statistics["follower_solves"], statistics["enumeration_nodes"]) == (1, 0)


@pytest.mark.parametrize("setting", [None, "IFHCP"])
@every_engine
def test_the_same_seed_repeats_the_result_and_every_count(setting, engine):
    game, _ = solved(middling_game, 0)
    first, again = (outcome(oig.solve(game, setting=setting, engine=engine, seed=7)) for _ in range(2))
    assert first == again


def test_a_time_limit_that_is_far_off_changes_nothing():
    for game, _ in (solved(deep_game, seed) for seed in range(4)):
        assert outcome(oig.solve(game, time_limit=1e6)) == outcome(oig.solve(game))
