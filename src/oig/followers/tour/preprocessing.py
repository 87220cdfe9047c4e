"""The paper's FollowerPreprocessing."""

import numpy as np
from numpy.typing import ArrayLike

from oig import _core
from oig.followers.tour.network import Network
from oig.followers.tour.tuning import TourTuning
from oig.mip.arrays import Model, make_rows

_Row = tuple[ArrayLike, ArrayLike, float]


def follower_preprocessing(model: Model, lp: _core.TourLp, network: Network, interdicted: list[int]) -> Model:
    """The model in which an interdicted node is visited only between two nodes that it is a shortcut for.

    Some best tour is of that kind, because any other interdicted stop can be dropped at no loss.
    """
    upper = model.upper.copy()
    columns = len(upper)
    equations: list[_Row] = []
    inequalities: list[_Row] = []
    for node in interdicted:
        if node in (network.depot, network.finish):
            continue
        via = network.distances[node]
        shortens = np.add.outer(via, via) < network.distances
        pairs = np.argwhere(np.triu(shortens))
        if len(pairs) == 0:
            upper[node] = 0.0
            continue
        edges = np.array([lp.column_of(node, other) for other in range(network.size)])
        if len(pairs) <= TourTuning.most_shortcut_binaries:
            # Exactly one holds: the node is not visited, or both edges of one pair are used.
            choices = np.arange(columns, columns + len(pairs) + 1)
            columns += len(choices)
            equations.append((choices, np.ones(len(choices)), 1.0))
            inequalities.append(([node, choices[0]], [-1.0, -1.0], -1.0))
            for pair, choice in zip(pairs, choices[1:], strict=True):
                inequalities.append(([*edges[pair], choice], [1.0, 1.0, -2.0], 0.0))
        else:
            # An edge at the node is used only with one that it makes a shortcut with.
            upper[edges[~shortens.any(axis=1) & (edges >= 0)]] = 0.0
            for end in np.flatnonzero(shortens.any(axis=1)):
                partners = edges[shortens[end]]
                inequalities.append(
                    (np.append(partners, edges[end]), np.append(np.ones(len(partners)), -1), 0.0)
                )
    added = (0, columns - len(upper))
    return Model(
        np.pad(model.costs, added),
        np.pad(model.lower, added),
        np.pad(upper, added, constant_values=1.0),
        np.pad(model.binary, added, constant_values=True),
        [*model.equations, *([make_rows(equations)] if equations else [])],
        [*model.inequalities, *([make_rows(inequalities)] if inequalities else [])],
    )
