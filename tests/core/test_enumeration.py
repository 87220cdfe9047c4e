"""The leader's enumeration against a listing of every interdiction."""

import math

import numpy as np
import pytest

from oig import _core
from tests.core.maps import recalled_replies
from tests.solver.brute_force import subset_sums
from tests.solver.games import deep_game, random_prizes, solved

CANDIDATES = 13
TOLERANCE = 1e-9
NO_LIMIT = 10**9


class PoolGame:
    """The follower has only the pool's tours, which are random sets. The candidates lie among many nodes."""

    def __init__(self, seed):
        draws = np.random.default_rng([5, seed])
        size, kind = draws.choice([CANDIDATES + 1, 70, 150]), draws.choice(["unit", "whole", "real"])
        self.candidates = np.sort(draws.permutation(size)[:CANDIDATES])
        prizes = random_prizes(draws, size, kind)
        costs = np.full(size, math.inf)
        costs[self.candidates] = [1, draws.integers(1, 4, CANDIDATES), 0.5 + draws.random(CANDIDATES)][
            seed % 3
        ]
        budget = draws.integers(1, 8) * (1 + 1e-12)

        # Other nodes are rare on a tour, or they alone would decide which tour is best.
        chances = np.where(costs < math.inf, draws.uniform(0.3, 0.6), 1 / size)
        visits = draws.random((draws.choice([5, 60, 700]), size)) < chances
        visits[:, 0] = True
        self.clock = _core.Clock()
        replies = recalled_replies(prizes, self.clock)
        for row in visits:
            replies.keep(_core.Reply(np.flatnonzero(row).tolist()))

        # Every affordable interdiction, as a row of zeros and ones over the candidates, and its value.
        affordable = np.flatnonzero(subset_sums(costs[self.candidates]) <= budget)
        self.plays = affordable[:, None] >> np.arange(CANDIDATES) & 1
        gains = visits * prizes
        self.values = np.maximum(gains.sum(axis=1) - self.plays @ gains[:, self.candidates].T, 0).max(axis=1)

        self.undecided = np.where(costs < math.inf, -1, 0).astype(np.int8)
        self.enumeration = _core.Enumeration(replies, costs, budget, kind != "real", TOLERANCE)
        self.enumeration.set_incumbent((), self.values[0])

    def within(self, decisions):
        """Which plays agree with the decisions."""
        decided = decisions[self.candidates]
        return ((decided < 0) | (self.plays == decided)).all(axis=1)

    def assert_incumbent_is_worth(self, value):
        assert set(self.enumeration.incumbent) <= set(self.candidates)
        is_incumbent = (self.plays == np.isin(self.candidates, self.enumeration.incumbent)).all(axis=1)
        assert self.values[is_incumbent].tolist() == [pytest.approx(self.enumeration.estimate)]
        assert self.enumeration.estimate == pytest.approx(value, rel=2 * TOLERANCE)


def test_it_finds_the_best_interdiction_without_visiting_them_all():
    nodes = plays = 0
    for game in map(PoolGame, range(80)):
        ((part, finished),) = game.enumeration.explore(game.undecided, NO_LIMIT, 0)
        assert finished
        assert (part == game.undecided).all()
        game.assert_incumbent_is_worth(game.values.min())
        nodes, plays = nodes + game.enumeration.nodes, plays + len(game.plays)
    assert nodes < plays / 3


def test_it_finds_an_optimum_that_beats_the_estimate_by_the_least_amount():
    """Here every test that prunes is at its limit."""
    for game in map(PoolGame, range(100, 200)):
        best = game.values.min()
        is_whole = (game.values % 1 == 0).all()
        if not is_whole or best + 1 <= game.values[0]:
            game.enumeration.set_incumbent((), best + 1 if is_whole else best * (1 + 1e-7))
        game.enumeration.explore(game.undecided, NO_LIMIT, 0)
        assert game.enumeration.estimate == pytest.approx(best, rel=2 * TOLERANCE)


def test_a_search_with_an_aim_clears_that_much_or_finds_what_is_below_it():
    for game in map(PoolGame, range(300, 340)):
        best = game.values.min()
        for aim in (np.floor(0.9 * best), np.unique(game.values)[:2][-1]):
            game.enumeration.explore(game.undecided, NO_LIMIT, 0, aim=aim)
            assert game.enumeration.cleared == pytest.approx(min(aim, best), rel=2 * TOLERANCE)
            game.assert_incumbent_is_worth(best if best < aim else game.values[0])


def test_it_keeps_to_the_decisions():
    for seed in range(40):
        game, draws = PoolGame(seed), np.random.default_rng(seed)
        decisions = game.undecided.copy()
        decisions[draws.choice(game.candidates, 4, replace=False)] = [1, 0, 0, seed % 2]
        assert all(finished for _, finished in game.enumeration.explore(decisions, NO_LIMIT, 0))
        game.assert_incumbent_is_worth(game.values[game.within(decisions)].min(initial=game.values[0]))


@pytest.mark.parametrize("node_limit", [1, 4])
def test_a_node_limit_leaves_a_partition_that_can_be_resumed(node_limit):
    splits = 0
    for game in map(PoolGame, range(20)):
        pending = [game.undecided]
        while pending:
            decisions = pending.pop()
            parts = game.enumeration.explore(decisions, node_limit, 0)
            assert (sum(game.within(part) for part, _ in parts) == game.within(decisions)).all()
            for part, finished in parts:
                if finished:
                    assert (
                        game.values[game.within(part)] >= game.enumeration.estimate * (1 - 2 * TOLERANCE)
                    ).all()
                else:
                    assert (part != decisions).any()
                    pending.append(part)
            splits += len(parts) > 1
        game.assert_incumbent_is_worth(game.values.min())
    assert splits > 0


def test_a_pause_leaves_parts_that_hold_against_the_estimate_before_it():
    pauses = 0
    for game in map(PoolGame, range(200, 260)):
        # Starting near the optimum makes the improvements come late.
        game.enumeration.set_incumbent((), np.unique(game.values)[:3][-1])
        parts = game.enumeration.explore(game.undecided, NO_LIMIT, 0, patience=5)
        assert (sum(game.within(part) for part, _ in parts) == 1).all()
        for part, finished in parts:
            if finished:
                assert (
                    game.values[game.within(part)] >= game.enumeration.cleared * (1 - 2 * TOLERANCE)
                ).all()
        pauses += game.enumeration.cleared > game.enumeration.estimate
    assert pauses > 0


def test_an_expired_clock_finishes_nothing():
    game = PoolGame(0)
    game.clock.cancel()
    ((part, finished),) = game.enumeration.explore(game.undecided, NO_LIMIT, 0)
    assert not finished
    assert (part == game.undecided).all()
    assert game.enumeration.incumbent == ()


def test_with_the_tour_search_its_estimate_is_a_lower_bound_and_mostly_exact():
    exact = []
    for game, truth in (solved(deep_game, seed) for seed in range(24)):
        if game.end == "any":
            continue
        network = _core.Network(game.distances, False, 0, game.end or 0, game.budget * (1 + 1e-12))
        replies = _core.Replies(_core.TourOracle(network, _core.Clock(), 0), game.prizes, True)
        enumeration = _core.Enumeration(replies, game.costs, game.interdictions, False, TOLERANCE)
        enumeration.set_incumbent((), game.prizes.sum())
        enumeration.explore(np.full(game.size, -1, np.int8), NO_LIMIT, 100)
        assert game.costs[list(enumeration.incumbent)].sum() <= game.interdictions
        assert enumeration.estimate <= truth.value() * (1 + 2 * TOLERANCE)
        exact.append(enumeration.estimate == pytest.approx(truth.value()))
    assert np.mean(exact) > 0.5
