"""`oig.plot`: the files that it writes, and the curve."""

import matplotlib
import pytest

import oig
from oig.plotting.curve import draw_curve

LINE = [(0, 0), (1, 0), (2, 1), (3, 0)]


@pytest.mark.parametrize(("name", "mark"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")])
def test_the_name_chooses_the_format_and_the_users_style_changes_nothing(play, tmp_path, name, mark):
    result, path = play(LINE, [0, 1, 2], [3]), tmp_path / name
    oig.plot(result, path)
    first = path.read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "savefig.bbox": "tight"}):
        oig.plot(result, path)
        assert matplotlib.rcParams["font.size"] == 30
    assert first.startswith(mark)
    assert path.read_bytes() == first


@pytest.mark.parametrize("nothing", [[], None, "result.json"])
def test_only_results_are_drawn(tmp_path, nothing):
    with pytest.raises(oig.InputError, match="nothing to draw"):
        oig.plot(nothing, tmp_path / "a.png")
    assert not any(tmp_path.iterdir())


def test_missing_letters_get_one_warning(play, tmp_path):
    with pytest.warns(oig.InputWarning, match="fonts lack") as caught:
        oig.plot(play(LINE, [0, 1], ids=["\U00013000", "\U00013001", "c", "d"]), tmp_path / "a.png")
    assert len(caught) == 1


def test_the_curve_orders_the_budgets_and_shows_open_bounds(play):
    tour = [0, 1, 2, 3]
    figure = draw_curve([play(LINE, tour, [3, 2], gap=0.5), play(LINE, tour), play(LINE, tour, [3])])
    curve, proven, unproven, bounds = (line.get_xydata().tolist() for line in figure.axes[0].lines)
    assert curve == [[0, 6], [1, 3], [2, 1]]
    assert (proven, unproven, bounds) == (curve[:2], curve[2:], [[2, 0.5], [2, 1]])


def test_a_list_of_one_worthless_result_is_a_curve_too(play, tmp_path):
    oig.plot([play(LINE, [0], costs=[1, 2, 3, 4])], tmp_path / "a.svg")
    assert "Interdiction budget (total cost)" in (tmp_path / "a.svg").read_text()
