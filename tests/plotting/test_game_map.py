import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import oig
from oig.plotting.game_map import draw_map

SQUARE = [(0, 0), (4, 0), (4, 3), (0, 3), (2, 5)]


def markers(figure):
    return {collection.get_label(): collection for collection in figure.axes[0].collections}


def route(figure):
    [line] = [line for line in figure.axes[0].lines if line.get_label() == "Follower's route"]
    return line.get_xydata()


def route_on_page(figure):
    return figure.axes[0].transData.transform(route(figure))


def names(figure):
    return [text for text in figure.axes[0].texts if text.get_text()]


def test_each_node_is_drawn_in_its_role(play):
    figure = draw_map(play(SQUARE, [0, 1, 2], [2, 3], protected=[1]))
    drawn = {role: group.get_offsets().tolist() for role, group in markers(figure).items()}
    assert drawn == {
        "Depot": [[0, 0]],
        "Collected": [[0, 0], [4, 0]],
        "Interdicted": [[4, 3], [0, 3]],
        "Protected": [[4, 0]],
        "Not visited": [[2, 5]],
    }
    assert {text.get_text() for text in figure.legends[0].texts} == {*drawn, "Follower's route"}


@pytest.mark.parametrize(("end", "last"), [(None, [0, 0]), (2, [4, 3]), ("any", [4, 3])])
def test_only_a_closed_tour_returns(play, end, last):
    figure = draw_map(play(SQUARE, [0, 1, 2], end=end))
    assert route(figure)[-1].tolist() == last
    assert ("End" in markers(figure)) == (end is not None)


def test_areas_are_in_proportion_to_prizes(play):
    sizes = markers(draw_map(play(SQUARE, range(5), prizes=[0, 10, 20, 30, 40])))["Collected"].get_sizes()
    assert sizes[1:] / sizes[1] == pytest.approx([1, 2, 3, 4])
    assert 0 < sizes[0] < sizes[1]


@pytest.mark.parametrize("scale", [1e-4, 1, 1e8])
def test_the_plane_keeps_its_proportions(play, scale):
    a, b, c, _ = route_on_page(draw_map(play(np.array(SQUARE) * scale, [0, 1, 2])))
    assert math.dist(a, b) / math.dist(b, c) == pytest.approx(4 / 3)


@pytest.mark.parametrize(("west", "east"), [(10, 10.2), (179.9, -179.9)])
def test_a_square_on_the_globe_is_square_on_the_page(play, west, east):
    figure = draw_map(play([(west, 59.95), (east, 59.95), (east, 60.05)], [0, 1, 2], geographic=True))
    a, b, c, _ = route_on_page(figure)
    assert b[0] - a[0] == pytest.approx(c[1] - b[1], rel=1e-3)


def test_the_scale_bar_is_true(play):
    figure = draw_map(play([(8, 50), (8, 50.1)], [0, 1], geographic=True))
    a, b, _ = route_on_page(figure)
    bar = figure.axes[0].lines[0]
    bar_length = math.dist(*bar.get_transform().transform(bar.get_xydata()))
    kilometres = float(names(figure)[0].get_text().removesuffix("km"))
    assert kilometres * math.dist(a, b) / bar_length == pytest.approx(11.12, rel=1e-3)


def test_a_computed_layout_is_labelled_as_such(play):
    assert "Schematic" in draw_map(play(SQUARE, [0, 1], located=False)).axes[0].get_xlabel()
    assert draw_map(play(SQUARE, [0, 1])).axes[0].get_xlabel() == ""


def test_names_never_overlap(play):
    points = np.random.default_rng(0).random((100, 2))
    shown = names(draw_map(play(points, range(30), [40, 41], ids=[f"Place {i}" for i in range(100)])))
    assert {"Place 0", "Place 40", "Place 41"} <= {text.get_text() for text in shown}
    assert len(shown) > 50
    boxes = [text.get_window_extent() for text in shown]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_a_large_map_names_only_the_key_nodes(play):
    points = np.random.default_rng(0).random((1000, 2))
    shown = names(draw_map(play(points, range(30), [40, 41], end=29)))
    assert {text.get_text() for text in shown} == {"0", "29", "40", "41"}


@pytest.mark.parametrize("kind", [{}, {"located": False}, {"geographic": True}])
@pytest.mark.parametrize("points", [[(0, 0)], [(5, 90)] * 3, [(0, 0), (1, 0)], [(0, 0), (0, 1), (0, 2)]])
def test_degenerate_maps_show_their_nodes(play, points, kind):
    figure = draw_map(play(points, range(len(points)), prizes=[0] * len(points), **kind))
    [axes] = figure.axes
    on_page = axes.transData.transform(markers(figure)["Collected"].get_offsets())
    assert axes.bbox.count_contains(on_page) == len(points)


@pytest.mark.parametrize(("far", "expected"), [(0, 12), (1000, 1)])
def test_a_directed_game_shows_the_way_round(play, far, expected):
    """Every leg gets an arrow, and the longest does even on a map whose scale leaves it no room."""
    ring = [(math.cos(step / 2), math.sin(step / 2)) for step in range(12)]
    result = play([*ring, (far, 0)], range(12))
    game = oig.Game(np.triu(result.game.distances), result.game.prizes, 99, coordinates=[*ring, (far, 0)])
    arrows = [text for text in draw_map(replace(result, game=game)).axes[0].texts if not text.get_text()]
    assert len(arrows) == expected
    assert all(np.linalg.det([arrow.xyann, arrow.xy]) > 0 for arrow in arrows)  # anticlockwise
