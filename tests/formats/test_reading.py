import gzip
import math
import re
import tracemalloc

import pytest

import oig
from oig.formats.paper_rules import ratio_budget

pytestmark = pytest.mark.filterwarnings("ignore:.*no place is in reach")

TABLE = "id,x,y,prize,service\nHome,0,0,4,1\n7,3,4,5,1\n007,6,8,6,1\n"


def grid(name, size):
    rows = "".join(f"{node} {node % 40} {node // 40}\n" for node in range(1, size + 1))
    return f"NAME: {name}\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n"


def test_options_name_nodes_by_id(write):
    game = oig.read(write("a.csv", TABLE), budget=20, interdictions=1.5, depot="007", end=7, protect=["Home"])
    assert (game.depot, game.end, game.protected, game.interdictions) == (2, 1, (0,), 1.5)
    assert game.service.tolist() == [1, 0, 0]
    assert oig.read(write("a.csv", TABLE), budget=20, end="any").end == "any"
    assert oig.read(write("a.tsp", grid("a", 3)), budget=20, depot="002").depot == 1


def test_prize_schemes_give_the_depot_nothing(write):
    path = write("a.csv", TABLE)
    assert oig.read(path, budget=1).prizes.tolist() == [4, 5, 6]
    assert oig.read(path, budget=1, prizes="random").prizes.tolist() == [0, 56, 97]
    assert oig.read(path, budget=1, prizes="random", depot="7").prizes.tolist() == [15, 0, 97]
    assert oig.read(write("a.tsp", grid("a", 3)), budget=1).prizes.tolist() == [0, 1, 1]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"depot": "home"}, "unknown depot 'home'; did you mean 'Home'?"),
        ({"end": "zzz"}, "unknown end 'zzz'; use one of the ids 'Home', '7', '007'"),
        ({"protect": "zzz"}, "unknown protected node 'zzz'"),
        ({"end": "007", "budget": 9}, "the end '007' is out of reach: the shortest route to it measures 10"),
        ({"budget": None}, "with --budget"),
        ({"budget": None, "budget_ratio": 0.5}, "with --budget"),
    ],
)
def test_options_that_do_not_fit_the_file(write, refusal, options, expected):
    assert expected in refusal(write("a.csv", TABLE), **options)


@pytest.mark.parametrize(
    "options",
    [
        {"budget": -1},
        {"budget": math.nan},
        {"budget": None, "budget_ratio": math.inf},
        {"budget_ratio": 0.5},
        {"interdictions": "3"},
        {"prizes": "many"},
        {"symmetrize": "min"},
        {"distances": [[0]]},
    ],
)
def test_bad_options(write, options):
    with pytest.raises(oig.InputError, match=r"; give|expected the path"):
        oig.read(write("a.csv", TABLE), **{"budget": 1} | options)


def test_paths_that_are_not_files(tmp_path, refusal):
    assert "no such file" in refusal(tmp_path / "missing.tsp")
    assert "is a folder" in refusal(tmp_path)


def test_the_ratio_is_exact():
    assert math.ceil(0.55 * 100) == 56
    assert (ratio_budget(0.55, 100), ratio_budget(0.5, 937)) == (55, 469)


def test_a_known_name_without_a_fingerprint_is_accepted_with_a_warning(write, refusal):
    assert "--budget" in refusal(write("a.tsp", grid("d1291", 50)), budget=None)
    with pytest.warns(oig.InputWarning, match="cannot be verified"):
        assert oig.read(write("a.tsp", grid("d1291", 1291))).budget == 25401


def test_a_borrowed_name_gets_no_budget(write, refusal):
    assert "--budget" in refusal(write("berlin52.tsp", grid("berlin52", 52)), budget=None)


def test_reading_holds_one_copy_of_the_matrix(write):
    path = write("a.tsp", grid("a", 2000))
    tracemalloc.start()
    game = oig.read(path, budget=1)
    game.with_interdictions(2).to_dict()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.15 * game.distances.nbytes


def test_a_renamed_instance_keeps_its_budget_and_an_altered_one_does_not(shared_data, write, refusal):
    text = (shared_data / "tsplib" / "berlin52.tsp").read_text()
    renamed = text.replace("berlin52", "mine").replace(".0", "")
    assert oig.read(write("mine.gz", gzip.compress(renamed.encode())), budget_ratio=0.3).budget == 2263
    assert "--budget" in refusal(write("berlin52.tsp", text.replace("565.0", "566.0")), budget=None)


@pytest.mark.filterwarnings("ignore:.*FIXED_EDGES")
def test_every_tsplib_file_gets_half_its_published_length(shared_data, refusal):
    folder = shared_data / "tsplib"
    assert "limit of 10,000" in refusal(folder / "usa13509.tsp")
    lengths = dict(re.findall(r"(\w+) : (\d+)", (folder / "optimal_lengths.txt").read_text()))
    lengths["linhp318"] = lengths["lin318"]
    for path in set(folder.glob("*.tsp")) - {folder / "usa13509.tsp"}:
        assert oig.read(path).budget == math.ceil(int(lengths[path.stem]) / 2), path.name


def test_every_directed_map_is_known_by_its_data(shared_data, write, refusal):
    folder = shared_data / "atsp"
    lengths = dict(re.findall(r"(\w+): (\d+)", (folder / "optimal_lengths.txt").read_text()))
    lengths["kro124p"] = lengths["kro124"]
    for path in folder.glob("*.atsp"):
        game = oig.read(write("renamed", path.read_text().replace(path.stem, "mine")), budget_ratio=1)
        assert game.directed and game.budget == int(lengths[path.stem]), path.name
    altered = (folder / "br17.atsp").read_text().replace("48", "47", 1)
    assert "--budget" in refusal(write("br17.atsp", altered), budget=None)
    assert "--budget" in refusal(folder / "br17.atsp", budget=None, symmetrize="max")
