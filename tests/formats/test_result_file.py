import json
import shutil
from contextlib import suppress
from pathlib import Path

import pytest

import oig
from oig.formats.result_file import dump

pytestmark = pytest.mark.filterwarnings("ignore::oig.InputWarning")

# Files written by the first release. Never rewrite them: every later release must open them as they are.
FORMAT_1 = Path(__file__).parent / "format_1"
STORED = {"square.json": "square.tsp", "sweep.json": "places.csv", "minutes.json": "places.csv"}


@pytest.fixture
def folder(tmp_path):
    """A copy of the stored files, so also a folder that has moved."""
    return Path(shutil.copytree(FORMAT_1, tmp_path / "moved"))


def edited(folder, **changes):
    """The stored result on the square, read back after its keys were changed."""
    document = json.loads((folder / "square.json").read_text())
    document["game"] |= changes.pop("record", {})
    (folder / "square.json").write_text(json.dumps(document | changes))
    return oig.read_results(folder / "square.json", folder / "square.tsp")[0]


@pytest.mark.parametrize("name", STORED)
def test_stored_results_open_and_hold(folder, name):
    content = json.loads((folder / name).read_text())
    documents = content if isinstance(content, list) else [content]
    results = oig.read_results(folder / name, folder / STORED[name])
    for result, document in zip(results, documents, strict=True):
        assert oig.check(result).ok
        assert result.to_dict().items() >= document.items()


def test_the_record_rebuilds_every_option(folder):
    (result,) = oig.read_results(folder / "minutes.json", folder / "places.csv")
    game = result.game
    assert (game.depot, game.end, game.protected, game.budget, game.interdictions) == (2, 3, (3,), 9, 2)
    assert game.distances[0, 1] == 3


def test_a_new_result_survives_the_round_trip(folder):
    game = oig.read(folder / "places.csv", budget=9, interdictions=1.5, end="any", depot="007")
    result = oig.solve(game)
    oig.write_result(result, folder / "new.json")
    (again,) = oig.read_results(folder / "new.json", folder / "places.csv")
    assert (again.to_dict(), again.tour) == (result.to_dict(), result.tour)
    assert result.to_dict()["tour"][0] == "007"
    assert oig.check(again).ok


def test_tsplib_ids_and_whole_numbers_are_integers(folder):
    document = json.loads(dump(edited(folder)))
    numbers = [*document["tour"], document["value"], document["tour_length"], document["game"]["budget"]]
    assert {type(number) for number in numbers} == {int}


def test_a_matrix_is_found_beside_the_result_or_where_the_user_says(folder, tmp_path):
    (tmp_path / "results").mkdir()
    result = (folder / "minutes.json").rename(tmp_path / "results" / "minutes.json")
    matrix = (folder / "minutes.csv").rename(tmp_path / "renamed.csv")
    with pytest.raises(oig.InputError, match="give it with --distances"):
        oig.read_results(result, folder / "places.csv")
    assert oig.check(oig.read_results(result, folder / "places.csv", distances=matrix)[0]).ok
    matrix.rename(result.parent / "minutes.csv")
    (folder / "minutes.csv").write_text("0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n")
    assert oig.check(oig.read_results(result, folder / "places.csv")[0]).ok


def test_the_matrix_is_recorded_relative_to_the_instance(folder, monkeypatch):
    (folder / "minutes.csv").rename(folder.parent / "minutes.csv")
    monkeypatch.chdir(folder.parent)
    game = oig.read(folder / "places.csv", distances="minutes.csv", symmetrize="max", budget=1)
    assert game.to_dict()["distances"] == "../minutes.csv"


@pytest.mark.parametrize(
    ("result", "name", "old", "new"),
    [
        ("square.json", "square.tsp", "3 4 3", "3 4 4"),
        ("sweep.json", "places.csv", "4.5", "4.6"),
        ("sweep.json", "places.csv", "Gare", "Port"),
        ("sweep.json", "places.csv", "Pont", "New,47,5,1,1,0\nPont"),
        ("minutes.json", "minutes.csv", "2.5", "2.6"),
    ],
)
def test_a_result_of_other_data_is_refused(folder, result, name, old, new):
    (folder / name).write_bytes((folder / name).read_bytes().replace(old.encode(), new.encode()))
    with pytest.raises(oig.InputError, match="belongs to another input"):
        oig.read_results(folder / result, folder / STORED[result])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"value": 1}, "not the stated 1"),
        ({"gap": 0.5}, "gap of 0"),
        ({"tour": [1, 99]}, "node 99, which is not in the game"),
        ({"record": {"budget": 1}}, "over the follower's budget"),
        ({"record": {"interdictions": 0}}, "over the leader's budget"),
    ],
)
def test_a_tampered_result_fails_the_check(folder, changes, expected):
    assert expected in " ".join(oig.check(edited(folder, **changes)).failed)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"format_version": 3}, "upgrade oig"),
        ({"game": {}}, "the key 'name' of 'game' is missing"),
        ({"tour": [[1]]}, "not a list of node ids"),
        ({"value": float("nan")}, "not a finite number"),
        ({"value": True}, "not a finite number"),
        ({"status": ["optimal"]}, "not one of"),
        ({"record": {"budget": -1}}, "'budget' of 'game' is -1"),
    ],
)
def test_a_malformed_result_is_bad_input(folder, changes, expected):
    with pytest.raises(oig.InputError, match=expected):
        edited(folder, **changes)


@pytest.mark.parametrize(
    "text", ["", '{"format_version": 1', "[]", "[1]", "{}", pytest.param("[" * 10**5, id="deep")]
)
def test_other_text_is_not_a_result(write, text):
    with pytest.raises(oig.InputError, match=r"r\.json.*give a result file"):
        oig.read_results(write("r.json", text), FORMAT_1 / "square.tsp")


def test_keys_of_later_releases_are_ignored(folder):
    assert oig.check(edited(folder, novelty=1, record={"novelty": 2})).ok


# Also written by the first release: each result is beside an input that it read otherwise than today's.
READ_OTHERWISE = sorted((Path(__file__).parent / "format_1_read_otherwise").glob("*.json"))
FORMAT_2 = sorted((Path(__file__).parent / "format_2").glob("*.json"))


def stored(path):
    instance = path.with_suffix("")
    (result,) = oig.read_results(path, instance)
    assert oig.check(result).ok
    assert result.to_dict().items() >= json.loads(path.read_text()).items()
    return result, instance


@pytest.mark.parametrize("path", READ_OTHERWISE, ids=lambda path: path.stem)
def test_a_result_of_format_1_rebuilds_the_game_that_was_solved_then(path, tmp_path):
    result, instance = stored(path)
    record = result.game.to_dict()
    matrix = record["distances"] and path.with_name(record["distances"])
    with suppress(oig.InputError):
        today = oig.read(instance, budget=record["budget"], distances=matrix, symmetrize=record["symmetrize"])
        assert today.to_dict()["hash"] != record["hash"]
    oig.write_result(oig.solve(result.game), tmp_path / "again.json")
    (again,) = oig.read_results(tmp_path / "again.json", instance, distances=matrix)
    assert oig.check(again).ok and again.value == result.value


@pytest.mark.parametrize("path", FORMAT_2, ids=lambda path: path.stem)
def test_a_result_of_format_2_opens(path):
    assert stored(path)[0].to_dict()["format_version"] == 2
