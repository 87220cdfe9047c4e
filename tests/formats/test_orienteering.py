import math

import pytest

import oig
from tests.formats.support import SAVINGS, STRICT, rows_of

pytestmark = STRICT

PATH = "10.5,1\n0,0,0\n4,0,0\n2.125,3,10\n2,-3.5,20\n"


@pytest.mark.parametrize("saving", [*SAVINGS, "blanks"])
def test_a_path_from_the_first_point_to_the_second(write, saving):
    mixed = PATH.replace(",", " \t").replace("\n", " \r\n")
    game = oig.read(write("set_1.txt", SAVINGS[saving](rows_of(PATH)) if saving in SAVINGS else mixed))
    assert (game.ids, game.depot, game.end, game.budget) == ((1, 2, 3, 4), 0, 1, 10.5)
    assert (game.prizes.tolist(), game.distances[0, 2]) == ([0, 0, 10, 20], math.sqrt(2.125**2 + 9))


@pytest.mark.parametrize(("end", "expected"), [(None, 1), (1, None), (3, 2), ("any", "any")])
def test_the_options_override_the_files_end_also_in_a_stored_result(write, tmp_path, end, expected):
    path = write("a.op", PATH)
    oig.write_result(oig.solve(oig.read(path, end=end)), tmp_path / "result.json")
    (result,) = oig.read_results(tmp_path / "result.json", path)
    assert result.game.end == expected and oig.check(result).ok


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PATH.replace("10.5,1", "10.5,0"), "line 1: the number of routes is '0'"),
        (PATH[:-4], "line 5: a point needs x, y and a score"),
        (PATH.replace("20", "-2"), "line 5: the score is '-2'"),
    ],
)
def test_bad_files(write, refusal, text, expected):
    assert expected in refusal(write("a.txt", text))


@pytest.mark.parametrize(
    ("name", "value"), [("tsiligirides_problem_1_budget_30", 110), ("tsiligirides_problem_2_budget_27", 230)]
)
def test_published_optima(shared_data, name, value):
    assert oig.solve(oig.read(shared_data / "op" / f"{name}.txt")).value == value
