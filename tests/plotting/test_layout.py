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
