"""FollowerPreprocessing admits a tour exactly if each interdicted stop on it is a shortcut."""

import numpy as np
import pytest

import oig
from oig.followers.tour.network import Network
from oig.followers.tour.preprocessing import follower_preprocessing
from oig.mip.arrays import Model
from tests.core.dense_lp import DenseLp
from tests.core.follower_model import FollowerModel
from tests.core.maps import Map


def admits(model, point):
    """Whether the binaries that preprocessing added can be set to suit the point."""
    if (point > model.upper[: len(point)]).any():
        return False
    lp = DenseLp(model.costs, model.lower, model.upper)
    lp.lower[: len(point)] = lp.upper[: len(point)] = point
    for equations, groups in [(True, model.equations), (False, model.inequalities)]:
        for rows in groups:
            lp.add_rows(rows, equations)
    return lp.solve(whole=True) is not None


# On the larger maps some nodes have too many shortcuts for a binary each.
@pytest.mark.parametrize("size", [6, 24])
def test_it_admits_interdicted_stops_only_as_shortcuts(size):
    verdicts = []
    for seed in range(12):
        map_, draws = Map(seed, size), np.random.default_rng(seed)
        lengths, base = map_.distances, FollowerModel(map_, map_.prizes)
        interdicted = [map_.depot, *map_.random_tour(draws, 2)[1:3]]
        network = Network(oig.Game(lengths, map_.prizes, map_.limit, depot=map_.depot, end=map_.finish))
        plain = Model(base.costs, base.lower, base.upper, base.upper > 0, [base.lp.degree_rows()], [])
        model = follower_preprocessing(plain, base.lp, network, interdicted)
        for _ in range(15):
            tour = map_.random_tour(draws, draws.integers(2, size))
            stops = zip(np.roll(tour, 1), tour, np.roll(tour, -1), strict=True)
            shortcuts = [
                lengths[a, node] + lengths[node, b] < lengths[a, b]
                for a, node, b in stops
                if node in interdicted[1:]
            ]
            assert admits(model, base.points_of([tour])[0]) == all(shortcuts)
            verdicts += [all(shortcuts)] * bool(shortcuts)
    assert 3 <= sum(verdicts) <= len(verdicts) - 3
