import numpy as np
import pytest

from oig.plotting.layout import layout


def distances_between(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


@pytest.mark.parametrize("size", [2, 3, 30, 400])
def test_a_plane_map_is_recovered(size):
    distances = distances_between(np.random.default_rng(size).random((size, 2)) * (900, 300))
    assert np.abs(distances_between(layout(distances)) - distances).max() < 0.1


def test_a_missing_road_does_not_distort_the_map():
    distances = distances_between(np.random.default_rng(0).random((30, 2)))
    blocked = distances.copy()
    blocked[0, 1] = blocked[1, 0] = 1e9
    assert np.abs(distances_between(layout(blocked)) - distances).max() < 0.05


def test_equidistant_nodes_are_kept_apart():
    placed = distances_between(layout(1 - np.eye(12)))
    assert placed[~np.eye(12, dtype=bool)].min() > 0.1


def test_two_directions_are_drawn_as_their_mean():
    generator = np.random.default_rng(0)
    distances = distances_between(generator.random((30, 2)))
    slope = generator.uniform(-0.5, 0.5, distances.shape)
    directed = distances * (1 + (slope - slope.T) / 2)
    assert np.abs(distances_between(layout(directed)) - distances).max() < 0.01


def test_a_long_one_way_street_is_a_line():
    order = np.random.default_rng(0).permutation(300)
    street = np.where(np.eye(300), 0, np.inf)
    street[order[:-1], order[1:]] = 1
    placed = distances_between(layout(street))
    assert placed[order[0], order] == pytest.approx(np.arange(300), abs=1)


@pytest.mark.parametrize("within", [0, 1, np.inf])
def test_parts_that_no_road_joins_lie_apart(within):
    islands = np.where(np.kron(np.eye(2), np.ones((3, 3))), within, np.inf)
    np.fill_diagonal(islands, 0)
    assert distances_between(layout(islands))[:3, 3:].min() > 0.3
