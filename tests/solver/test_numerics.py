"""Games whose answer hangs on differences that an LP solver's tolerances would blur."""

import pytest

from oig.model.options import SETTINGS
from tests.solver.games import delicate_game, solved
from tests.solver.support import TUNINGS, assert_optimal, every_engine, solve

# (seed, engine, setting)
TRAPS = {
    "a cut violated only at the rounded point": [(1214, "highs", "IFHC"), (1459, "highs", "IFHC")],
    "an edge barred by a huge length": [(189, "highs", "IFH"), (1169, "highs", "IF")],
    "a tour too long by a hair": [(5836, "highs", "IFHC")],
    "an interdiction that fits by a hair": [(30, "gurobi", "IFHCP"), (1094, "gurobi", "IFHCP")],
    "a lazy cut violated by a hair": [(1227, "gurobi", "IF"), (3050, "gurobi", "IFHC")],
    "an optimum better by a hair": [(2143, "gurobi", "IFHC"), (3700, "gurobi", "IFHCP")],
}


@pytest.mark.parametrize("trap", TRAPS)
def test_known_traps(trap):
    for seed, engine, setting in TRAPS[trap]:
        game, truth = solved(delicate_game, seed)
        assert_optimal(solve(game, engine=engine, setting=setting, seed=seed), truth)


@every_engine
def test_every_exact_algorithm_proves_delicate_games(engine):
    variants = [{"tuning": tuning} for tuning in TUNINGS] + [{"setting": setting} for setting in SETTINGS]
    for seed in range(60):
        game, truth = solved(delicate_game, seed)
        assert_optimal(solve(game, engine=engine, **variants[seed % len(variants)]), truth)
