"""What the core concludes from the map alone."""

import numpy as np

from oig import _core
from tests.core.maps import Map, large_maps, small_maps


def tight_maps():
    return [*small_maps(), *(Map(seed, share=0.25, directed=seed >= 60) for seed in range(100))]


def test_every_node_of_a_tour_is_reachable_even_by_a_detour_alone():
    by_detour = unreachable = 0
    for map_ in tight_maps():
        visited, reachable = map_.visits.any(axis=0), map_.network.reachable()
        assert reachable[visited].all()
        by_detour += (
            visited & (map_.distances[map_.depot] + map_.distances[:, map_.finish] > map_.limit)
        ).any()
        unreachable += not reachable.all()
    assert min(by_detour, unreachable) > 10


def test_no_tour_beats_the_knapsack_bound():
    useful = 0
    for map_ in tight_maps():
        for values in map(map_.values, range(4)):
            bound = map_.network.knapsack_bound(values)
            assert bound >= map_.best_value(values) - 1e-9
            useful += bound < values[map_.network.reachable()].sum()
    assert useful > 10


def test_the_knapsack_bound_allows_for_one_edge_used_twice():
    distances = np.array([[0, 1, 1], [1, 0, 9], [1, 9, 0]], float)
    values = np.array([0.0, 5.0, 4.0])
    assert _core.Network(distances, False, 0, 0, 2.0).knapsack_bound(values) >= 5


def test_the_best_trivial_tour_beats_every_tour_that_is_no_cycle():
    for map_ in tight_maps():
        values = map_.values(0)
        best = map_.network.best_trivial_tour(values)
        map_.assert_is_feasible(best)
        assert values[best].sum() >= max(values[tour].sum() for tour in map_.tours if len(tour) < 3)


def test_clusters_are_sets_of_reachable_nodes_without_the_terminals():
    for map_ in large_maps():
        clusters = map_.network.clusters()
        allowed = set(np.flatnonzero(map_.network.reachable())) - set(map_.terminals)
        assert len(clusters) > len(allowed) / 2
        for cluster in clusters:
            assert len(set(cluster) & allowed) == len(cluster) > 1


def test_a_substitute_can_replace_its_node_on_every_tour():
    replaced = 0
    for map_ in tight_maps():
        for first, second in map_.network.substitutes():
            for tour in map_.tours:
                if second in tour and first not in tour:
                    map_.assert_is_feasible([first if node == second else node for node in tour])
                    replaced += 1
    assert replaced > 100
