"""Games of up to about 16 nodes, solved over all subsets. It shares no code with the solver."""

import numpy as np

# The documented tolerance on both budgets.
SLACK = 1 + 1e-12


def mask_of(nodes):
    return sum(1 << node for node in set(nodes))


def nodes_of(mask):
    return [node for node in range(int(mask).bit_length()) if mask >> node & 1]


def subset_sums(amounts):
    sums = np.zeros(1)
    for amount in amounts:
        sums = np.concatenate([sums, sums + amount])
    return sums


def tour_lengths(game):
    """By subset: the length of the shortest tour that visits exactly those nodes."""
    size, masks = game.size, np.arange(1 << game.size)
    counts = subset_sums(np.ones(size))
    paths = np.full((1 << size, size), np.inf)
    paths[1 << game.depot, game.depot] = 0.0
    for count in range(1, size):
        layer = masks[(counts == count) & (masks >> game.depot & 1 == 1)]
        for node in range(size):
            before = layer[layer >> node & 1 == 0]
            paths[before | 1 << node, node] = (paths[before] + game.distances[:, node]).min(axis=1)
    if game.end is None:
        paths += game.distances[:, game.depot]
    travel = paths[:, game.end] if isinstance(game.end, int) else paths.min(axis=1)
    return travel + subset_sums(game.service)


class BruteForce:
    def __init__(self, game):
        self.game = game
        self.feasible = tour_lengths(game) <= game.budget * SLACK

        # The sets that some tour covers, and then the richest of them within each set of open nodes.
        covered = self.feasible.copy()
        for node in range(game.size):
            halves = covered.reshape(-1, 2, 1 << node)
            halves[:, 0] |= halves[:, 1]
        richest = np.where(covered, subset_sums(game.prizes), 0.0)
        for node in range(game.size):
            halves = richest.reshape(-1, 2, 1 << node)
            np.maximum(halves[:, 1], halves[:, 0], out=halves[:, 1])

        # By subset of interdicted nodes, which is the complement of the open ones.
        self.replies = richest[::-1]
        self.costs = subset_sums(game.costs)
        self.costs[np.arange(1 << game.size) & mask_of(game.protected) != 0] = np.inf

    def reply(self, interdicted):
        return float(self.replies[mask_of(interdicted)])

    def legal(self, interdictions=None):
        """By subset: whether the leader may interdict it."""
        return self.costs <= (self.game.interdictions if interdictions is None else interdictions) * SLACK

    def value(self, interdictions=None):
        return float(self.replies[self.legal(interdictions)].min())
