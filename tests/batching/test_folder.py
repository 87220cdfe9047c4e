"""Reruns: what counts as done, what is never overwritten, and the summary."""

import shutil
from pathlib import Path

import pytest

import oig
from oig.batching.folder import open_folder
from tests.batching.support import stamps_of, summary_of, write_instance


def rewritten(folder, before):
    return {name for name, stamp in stamps_of(folder).items() if before.get(name) != stamp}


def test_a_rerun_solves_only_what_is_missing_failed_interrupted_or_damaged(maps, out):
    (maps / "small.tsp").write_text("nonsense")
    rows = oig.batch(maps, out, interdictions=[1, 2])
    assert [row["status"] for row in rows] == ["optimal"] * 4 + ["error"] * 2
    write_instance(maps / "small.tsp")
    (out / "large-default-q1.json").unlink()
    interrupted, damaged = out / "medium-default-q1.json", out / "medium-default-q2.json"
    interrupted.write_text(interrupted.read_text().replace('"optimal"', '"interrupted"'))
    damaged.write_text('{"format_')
    (out / ".oig-0123.tmp").write_text('{"format_')
    before = stamps_of(out)

    with pytest.warns(oig.InputWarning, match="damaged"):
        rows = oig.batch(maps, out, interdictions=[1, 2])
    assert {row["status"] for row in rows} == {"optimal"}
    assert set(stamps_of(out)) - rewritten(out, before) == {"large-default-q2.json"}
    assert (out / "medium-default-q2.json.damaged").read_text() == '{"format_'
    assert not (out / ".oig-0123.tmp").exists()


def test_a_result_from_other_options_or_data_is_neither_done_nor_overwritten(maps, out):
    oig.batch(maps, out, budget=2000)
    before = stamps_of(out)
    for other in ({"budget": 2001}, {"seed": 1}, {"time_limit": 9}, {"engine": "gurobi"}, {"protect": [2]}):
        with pytest.raises(oig.InputError, match=f"other options: {next(iter(other))} was"):
            oig.batch(maps, out, **{"budget": 2000} | other)
    assert len(oig.batch(maps, out, budget=2000.0, interdictions=0.0, jobs=2)) == 3
    write_instance(maps / "small.tsp", 6, seed=1)
    with pytest.raises(oig.InputError, match=r"small-default-q0\.json: this result is from other data"):
        oig.batch(maps, out, budget=2000)
    assert stamps_of(out) == before


def test_the_matrix_is_data_and_not_an_instance(tmp_path, out):
    (tmp_path / "town.csv").write_text("id,prize\na,0\nb,5\n")
    matrix = tmp_path / "minutes.csv"
    matrix.write_text("0,1\n1,0\n")
    assert [row["value"] for row in oig.batch(tmp_path, out, budget=2, distances=matrix)] == [5]
    matrix.write_text("0,2\n2,0\n")
    with pytest.raises(oig.InputError, match="other data"):
        oig.batch(tmp_path, out, budget=2, distances=matrix)


@pytest.mark.parametrize("name", ["small-default-q0.json", "summary.csv"])
def test_a_file_of_the_users_own_is_left_alone(maps, out, name):
    out.mkdir()
    (out / name).write_text("[1]")
    with pytest.raises(oig.InputError, match="this is not a batch"):
        oig.batch(maps, out)
    assert (out / name).read_text() == "[1]"


def test_inputs_with_one_file_name_keep_their_own_results_in_any_order(tmp_path, out):
    paths = [write_instance(tmp_path / folder / "town.tsp", 6 + n) for n, folder in enumerate("abc")]
    first = oig.batch(paths[:2], out)
    before = stamps_of(out)
    assert oig.batch(paths[1], out) == first[1:]
    rows = oig.batch(paths[::-1], out)
    assert [(row["instance"], row["nodes"]) for row in rows] == [("a/town", 6), ("b/town", 7), ("c/town", 8)]
    assert rewritten(out, before) == {"c_town-default-q0.json"}


def test_moved_inputs_and_another_working_folder_redo_nothing(maps, out, tmp_path, monkeypatch):
    rows = oig.batch(maps, out)
    before = stamps_of(out)
    maps.rename(tmp_path / "moved")
    monkeypatch.chdir(tmp_path / "moved")
    assert oig.batch(".", "../out") == rows
    assert stamps_of(out) == before


def test_the_summary_is_rebuilt_from_the_result_files_alone(maps, out):
    (maps / "bad.csv").write_text("nonsense")
    oig.batch(maps, out, interdictions=1)
    oig.batch(maps / "small.tsp", out, interdictions=2)
    written = (out / "summary.csv").read_bytes()
    (out / "summary.csv").unlink()
    shutil.rmtree(maps)
    assert len(oig.batch([], out)) == 5
    assert (out / "summary.csv").read_bytes() == written


def test_names_stay_text_in_a_spreadsheet(tmp_path, out):
    names = ["=SUM(A1)", "+1", "-2", "@x", " =y", "a;=b", "Zürich, Süd"]
    rows = oig.batch([write_instance(tmp_path / f"{name}.tsp", 3) for name in names], out)
    assert {row["instance"] for row in rows} == set(names)
    cells = {line["instance"] for line in summary_of(out)}
    assert cells == {"'=SUM(A1)", "'+1", "'-2", "'@x", "' =y", "a;'=b", "Zürich, Süd"}


def test_two_batches_cannot_share_a_folder(maps, out):
    with open_folder(out), pytest.raises(oig.InputError, match="another batch"):
        oig.batch(maps, out)


def test_a_folder_of_format_1_still_counts_as_done(tmp_path):
    """The fixture was written by release 1.0. Never regenerate it."""
    project = shutil.copytree(Path(__file__).parent / "format1", tmp_path / "project")
    out = project / "results"
    before, summary = stamps_of(out), summary_of(out)
    (row,) = oig.batch(
        project / "square.csv", out, interdictions=1, budget=12, protect=["east"], time_limit=60
    )
    assert (row["status"], row["value"]) == ("optimal", 7)
    assert stamps_of(out) == before
    assert all(old.items() <= new.items() for old, new in zip(summary, summary_of(out), strict=True))


def test_a_folder_of_format_1_says_when_its_input_is_read_otherwise_today(tmp_path):
    """The first release ignored the column `duration`. Never regenerate the fixture."""
    project = shutil.copytree(Path(__file__).parent / "format1_read_otherwise", tmp_path / "project")
    out = project / "results"
    before = stamps_of(out)
    with pytest.warns(oig.InputWarning, match=r"q0\.json: this is of another game than stops-default-q1"):
        rows = oig.batch(project / "stops.csv", out, interdictions=[0, 1], budget=12)
    assert [row["value"] for row in rows] == [30, 10]
    assert rewritten(out, before) == {"stops-default-q1.json"}
