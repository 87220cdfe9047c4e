"""The brute force is the yardstick, so it is held against the rules of the game, spelt out."""

from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from tests.solver.brute_force import SLACK
from tests.solver.games import mixed_game, plain_game, solved


def all_tours(game):
    others = [node for node in range(game.size) if node != game.depot]
    for count in range(game.size):
        for stops in permutations(others, count):
            tour = [game.depot, *stops]
            legs = pairwise([*tour, game.depot] if game.end is None else tour)
            length = sum(game.distances[leg] for leg in legs) + game.service[tour].sum()
            if game.end in (None, "any", tour[-1]) and length <= game.budget * SLACK:
                yield tour


@pytest.mark.parametrize("generator", [plain_game, mixed_game])
def test_it_agrees_with_listing_every_play(generator):
    for game, truth in (solved(generator, seed) for seed in range(60) if generator(seed).size <= 6):
        tours = {frozenset(tour) for tour in all_tours(game)}
        exposed = [node for node in range(game.size) if node not in game.protected]
        replies = {
            nodes: max(game.prizes[list(tour.difference(nodes))].sum() for tour in tours)
            for count in range(game.size + 1)
            for nodes in combinations(exposed, count)
            if game.costs[list(nodes)].sum() <= game.interdictions * SLACK
        }
        assert [truth.reply(nodes) for nodes in replies] == pytest.approx(list(replies.values()), rel=1e-12)
        assert truth.value() == pytest.approx(min(replies.values()), rel=1e-12)


def test_the_generated_games_hold_the_awkward_cases():
    games = [solved(plain_game, seed) for seed in range(100)]
    longest_tours = {max(int(mask).bit_count() for mask in np.flatnonzero(t.feasible)) for _, t in games}
    maps = [game.distances for game, _ in games]
    assert longest_tours >= {1, 2, 3, 7}
    assert sum(((d[:, :, None] + d).min(axis=1) < d).any() for d in maps) > 50
    assert sum(np.count_nonzero(d == 0) > len(d) for d in maps) > 20
    assert sum(game.prizes[game.depot] > 0 for game, _ in games) > 50
