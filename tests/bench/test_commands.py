"""The benchmark commands, on generated games with tables of known values made for them."""

import json
import tomllib

import pytest

import oig
from bench import genetic, grid, oplib, sets, settings, suite, sweep
from bench.harness.games import KNOWN, PAPER_VARIANTS
from tests.batching.support import write_instance

ONE_GAME = ("--prizes", "random", "-q", "5")


@pytest.fixture
def data(tmp_path):
    """The instance town, and a table in which the paper missed its optimum with random prizes and Q = 5."""
    path = write_instance(tmp_path / "town.tsp", 14)
    values = [int(oig.solve(oig.read(path, prizes=p, interdictions=q)).value) for p, q in PAPER_VARIANTS]
    (tmp_path / "known.toml").write_text(
        f"[town]\nnodes = 14\noptimum = {values}\npaper_exact = {[*values[:2], values[2] + 3, values[3]]}\n"
        f"paper_genetic = {[2 * value for value in values]}\npaper_genetic_seconds = [1.5, 1.5, 1.5, 1.5]\n"
    )
    return tmp_path, values


@pytest.fixture
def run(capfd):
    def run(command, *arguments):
        status = command.main([str(argument) for argument in arguments])
        return status, *capfd.readouterr()

    return run


def rows_of(text):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line[:1] == "|"]


def test_suite_marks_improvements_and_reports_the_same_from_saved_runs(data, run):
    folder, values = data
    saved = folder / "runs.jsonl"
    status, out, err = run(
        suite, folder, "--known", folder / "known.toml", "--optima", "--jobs", 2, "--save", saved
    )
    assert status == 0 and "Proven: 4 of 4" in out and len(err.splitlines()) == 4
    assert rows_of(out)[2] == [
        "town",
        *map(str, values[:2]),
        f"**{values[2]}** ({values[2] + 3})",
        str(values[3]),
    ]
    assert all(10 < json.loads(line)["megabytes"] < 500 for line in saved.read_text().splitlines())
    assert run(suite, "--load", saved, "--optima") == (0, out, "")
    assert "Proven: 1 of 1" in run(suite, "--load", saved, "--nodes", "..14", "--names", "town", *ONE_GAME)[1]
    assert run(suite, "--load", saved, "--nodes", "15..")[0] == 2


@pytest.mark.parametrize("error", [-1, 0, 1])
def test_oplib_fails_on_a_contradiction_either_way(tmp_path, run, error):
    value = int(oig.solve(oig.read(write_instance(tmp_path / "town-gen2-50.oplib"))).value)
    (tmp_path / "known.toml").write_text(f"town = {{ nodes = 8, optimum = {{ gen2 = {value + error} }} }}")
    status, out, _ = run(oplib, tmp_path, "--known", tmp_path / "known.toml", "--names", "town")
    assert status == ("contradict the known value" in out) == bool(error)


def test_settings_prints_a_row_each_and_draws_the_plot(data, run):
    folder, _ = data
    choice = ("--settings", "default,IFHCP:gurobi,I", "--plot", folder / "solved.svg", "--jobs", 2)
    status, out, _ = run(settings, folder, "--known", folder / "known.toml", *ONE_GAME, *choice)
    header, _, *rows = rows_of(out)
    assert status == 0
    assert [row[0] for row in rows] == ["I on highs", "IFHCP on gurobi", "default on highs"]
    assert {row[header.index("nOpt")] for row in rows} == {"1/1"} and rows[-1][-1] == "1.0"
    assert "IFHCP on gurobi" in (folder / "solved.svg").read_text()


def test_genetic_compares_both_estimates_with_the_optimum(data, run):
    folder, values = data
    choice = ("--estimates", "default,paper", "--jobs", 2)
    status, out, _ = run(genetic, folder, "--known", folder / "known.toml", *ONE_GAME, *choice)
    rows = [row for row in rows_of(out) if row[0] == "town"]
    assert status == 0 and len(rows) == 2
    for _, _, _, value, optimum, delta, _, papers_delta in rows:
        assert (int(optimum), papers_delta) == (values[2], "100.00")
        assert float(delta) == pytest.approx(100 * (int(value) / values[2] - 1), abs=0.01)


def test_grid_crosses_its_options_and_survives_a_bad_file(tmp_path, run):
    path = write_instance(tmp_path / "town.tsp")
    (tmp_path / "bad.tsp").write_text("nonsense")
    status, out, _ = run(grid, tmp_path, "-q", 1, "--depots", "1,2", "--jobs", 2)
    values = [f"{oig.solve(oig.read(path, interdictions=1, depot=depot)).value:g}" for depot in (1, 2)]
    assert {row[4]: (row[8], row[-1]) for row in rows_of(out)[2:]} == {
        "1": (values[0], "ok"),
        "2": (values[1], "ok"),
    }
    assert status == 1 and out.count("FAULT bad") == 2


def test_sweep_is_held_against_its_separate_solves(tmp_path, run):
    saved = tmp_path / "runs.jsonl"
    status, out, _ = run(sweep, write_instance(tmp_path / "town.tsp"), "-q", "0..1", "--save", saved)
    assert status == 0 and rows_of(out)[2][4] == "yes"
    runs = [json.loads(line) for line in saved.read_text().splitlines()]
    runs[-1]["results"][0] |= {"value": 0, "lower_bound": 0, "upper_bound": 0}
    saved.write_text("".join(json.dumps(each) + "\n" for each in runs))
    status, out, _ = run(sweep, "--load", saved)
    assert status == 1 and rows_of(out)[2][4] == "NO"


def test_a_missing_instance_is_found_before_any_run(tmp_path, run):
    status, _, err = run(suite, tmp_path, "--names", "gr17")
    assert status == 2 and "gr17.tsp: no such file" in err


def test_the_tables_of_known_values_are_whole():
    paper = tomllib.loads((KNOWN / "paper.toml").read_text()).values()
    games = [pair for entry in paper for pair in zip(entry["optimum"], entry["paper_exact"], strict=True)]
    assert len(games) == 152 and all(optimum <= papers for optimum, papers in games)
    assert (
        sum(len(entry["optimum"]) for entry in tomllib.loads((KNOWN / "oplib.toml").read_text()).values())
        == 90
    )


def test_a_set_is_compared_with_one_thread_and_held_against_the_known_values(data, run):
    folder, values = data
    options = folder, "--set", "potentials", "--known", folder / "known.toml", *ONE_GAME
    status, out, err = run(sets, *options, "--threads", 2, "--jobs", 2)
    assert status == 0 and len(err.splitlines()) == 4 and "Against 1 thread, on 2 games" in out
    assert [row[0] for row in rows_of(out) if row[7:8] == [str(values[2])]] == ["town", "town potentials"]
    assert ["Proven", "2", "2", "1.00"] in rows_of(out)
    status, _, err = run(sets, *options, "--against", "no-such-commit")
    assert status == 2 and "there is no commit" in err
