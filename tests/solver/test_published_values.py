"""The paper's games of at most 29 nodes, and some of OPLib's."""

import csv
import itertools

import pytest

import oig
from oig.model.options import SETTINGS
from tests.solver.support import every_engine

MAPS = ("gr17", "gr21", "gr24", "fri26", "bayg29", "bays29")
VARIANTS = list(itertools.product(("unit", "random"), (5, 8)))


def rows_of(path):
    return csv.DictReader(path.read_text(encoding="utf-8").splitlines())


def assert_proves(game, value, **options):
    result = oig.solve(game, **options)
    assert (result.status, result.value) == ("optimal", value), game
    assert oig.check(result).failed == []


@pytest.fixture(scope="module")
def paper_game(shared_data):
    rows = rows_of(shared_data / "paper_games.csv")
    values = {(row["name"], row["prizes"], int(row["q"])): int(row["upper"]) for row in rows}

    def game_and_value(name, prizes, q):
        game = oig.read(shared_data / "tsplib" / f"{name}.tsp", prizes=prizes, interdictions=q)
        return game, values[name, prizes, q]

    return game_and_value


@pytest.mark.parametrize(("q", "value"), [(0, 16), (5, 12), (8, 11)])
def test_the_papers_first_figure(shared_data, q, value):
    assert_proves(oig.read(shared_data / "tsplib" / "bayg29.tsp", prizes="unit", interdictions=q), value)


@pytest.mark.parametrize("name", MAPS)
@every_engine
def test_the_default(paper_game, name, engine):
    for prizes, q in VARIANTS:
        assert_proves(*paper_game(name, prizes, q), engine=engine)


@pytest.mark.parametrize("setting", SETTINGS)
@every_engine
def test_the_settings_on_the_smallest_map(paper_game, setting, engine):
    assert_proves(*paper_game("gr17", "unit", 5), setting=setting, engine=engine)


@pytest.mark.slow
@pytest.mark.parametrize("name", MAPS)
@pytest.mark.parametrize("setting", SETTINGS)
@every_engine
def test_the_settings_on_every_game(paper_game, name, setting, engine):
    for prizes, q in VARIANTS:
        assert_proves(*paper_game(name, prizes, q), setting=setting, engine=engine)


@pytest.mark.parametrize("name", ["att48-gen1", "hk48-gen2", "brazil58-gen2", "st70-gen2"])
def test_oplib_without_interdiction(shared_data, name):
    optima = {row["file"]: int(row["optimum"]) for row in rows_of(shared_data / "oplib_optima.csv")}
    file = f"{name}-50.oplib"
    assert_proves(oig.read(shared_data / "oplib" / file), optima[file])
