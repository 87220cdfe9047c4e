"""The Python call: what it solves, in what order, and what it refuses."""

import gzip
import subprocess
import sys

import pytest

import oig
from tests.batching.support import documents_of, summary_of, write_instance


def test_files_are_crossed_with_budgets_and_prizes_largest_first(maps, out, capfd):
    calls = []
    rows = oig.batch(
        [maps, maps / "small.tsp"],
        out,
        interdictions=[1, 2, 2.0],
        prizes=["unit", "random"],
        progress=lambda *call: calls.append(call),
    )
    assert [call[:2] for call in calls] == [(done, 12) for done in range(13)]
    assert [row["nodes"] for *_, row in calls[1:]] == [10] * 4 + [8] * 4 + [6] * 4
    assert len(rows) == len(documents_of(out)) == 12
    for row, line in zip(rows, summary_of(out), strict=True):
        path = maps / f"{row['instance']}.tsp"
        alone = oig.solve(oig.read(path, interdictions=row["interdictions"], prizes=row["prizes"]))
        (stored,) = oig.read_results(out / row["file"], path)
        assert (row["status"], row["value"], stored.value) == ("optimal", alone.value, alone.value)
        assert oig.check(stored).ok
        assert line == {key: "" if value is None else str(value) for key, value in row.items()}
    assert capfd.readouterr() == ("", "")


def test_the_options_of_solve_reach_the_game(maps, out):
    options = {"budget": 2500, "depot": 2, "end": "any", "protect": [3, 4]}
    (row,) = oig.batch(
        maps / "medium.tsp", out, interdictions=2, setting="IF", seed=7, time_limit=50, **options
    )
    document = documents_of(out)[row["file"]]
    assert document["game"] == oig.read(maps / "medium.tsp", interdictions=2, **options).to_dict()
    assert (document["setting"], document["seed"]) == ("IF", 7)


def test_genetic_parameters_are_part_of_a_games_identity(maps, out):
    options = {"interdictions": 1, "method": "genetic", "genetic": oig.GeneticParameters(estimate="paper")}
    rows = oig.batch(maps / "small.tsp", out, **options)
    assert documents_of(out)[rows[0]["file"]]["method"] == "genetic"
    assert oig.batch(maps / "small.tsp", out, **options) == rows
    with pytest.raises(oig.InputError, match="other options: genetic"):
        oig.batch(maps / "small.tsp", out, interdictions=1, method="genetic")


def test_a_folder_yields_its_instances_and_nothing_else(tmp_path):
    packed = write_instance(tmp_path / "deep" / "er" / "packed.tsp")
    packed.with_suffix(".tsp.gz").write_bytes(gzip.compress(packed.read_bytes()))
    packed.unlink()
    write_instance(tmp_path / ".hidden" / "copy.tsp")
    write_instance(tmp_path / "streets.atsp")
    (tmp_path / "path.txt").write_text("9 1\n0 0 0\n1 0 0\n1 1 5\n")
    (tmp_path / "~$open.xlsx").write_text("a spreadsheet's lock")
    (tmp_path / "notes.txt").write_text("not an instance")
    for _ in range(2):  # The second time, the folder holds a summary.csv.
        rows = oig.batch(tmp_path, tmp_path / "out")
        assert [(row["instance"], row["status"]) for row in rows] == [
            (name, "optimal") for name in ("packed", "path", "streets")
        ]


def test_a_readers_warning_reaches_the_caller(maps, out):
    path = maps / "small.tsp"
    path.write_text(path.read_text().replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF"))
    with pytest.warns(oig.InputWarning, match="FIXED_EDGES"):
        oig.batch(path, out)


def test_data_that_changes_during_the_batch_is_not_filed_under_its_old_hash(maps, out):
    path = maps / "small.tsp"
    (row,) = oig.batch(path, out, progress=lambda *_: write_instance(path, seed=1))
    assert row["status"] == "error" and "changed while the batch ran" in row["error"]


@pytest.mark.parametrize(
    "options",
    [
        {"interdictions": -1},
        {"interdictions": []},
        {"prizes": "gold"},
        {"budget": float("nan")},
        {"budget": 1, "budget_ratio": 1},
        {"engine": "abacus"},
        {"time_limit": -1},
        {"jobs": 0},
        {"jobs": 2, "scheduler": "unused"},
        {"distances": "missing.csv"},
    ],
    ids=str,
)
def test_a_bad_option_is_one_error_before_anything_is_written(maps, out, options):
    with pytest.raises(oig.InputError):
        oig.batch(maps, out, **options)
    assert not out.exists()


def test_bad_paths_are_refused(maps, out, tmp_path):
    (tmp_path / "empty").mkdir()
    for paths, output, message in [
        (tmp_path / "missing.tsp", out, "no such file"),
        (tmp_path / "empty", out, "no instance file"),
        (maps, maps / "small.tsp", "that is a file"),
        (oig.read(maps / "small.tsp"), out, "not a path"),
        ([], out, "no results"),
    ]:
        with pytest.raises(oig.InputError, match=message):
            oig.batch(paths, output)
    assert not out.exists()


def test_a_plain_script_needs_no_main_guard_and_no_dask(maps, tmp_path):
    (tmp_path / "script.py").write_text(
        "import sys, oig\n"
        "print('started')\n"
        "print(*(row['status'] for row in oig.batch('maps', 'out', interdictions=1, jobs=2)))\n"
        "assert 'distributed' not in sys.modules\n"
    )
    script = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (script.returncode, script.stdout, script.stderr) == (0, "started\noptimal optimal optimal\n", "")


def test_a_scheduler_without_dask_says_what_to_install(maps, out, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(oig.InputError, match=r"\.\[cluster\]"):
        oig.batch(maps, out, scheduler="unused")
