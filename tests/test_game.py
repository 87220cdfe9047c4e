import dataclasses
import math
import pickle

import numpy as np
import pytest

import oig

DISTANCES = [[0, 1, 9], [1, 0, 2], [9, 2, 0]]


def game(**changes):
    return oig.Game(**{"distances": DISTANCES, "prizes": [1, 2, 3], "budget": 10} | changes)


def test_defaults():
    made = game()
    assert (made.size, made.depot, made.end, made.interdictions, made.ids) == (3, 0, None, 0, (0, 1, 2))
    assert (made.costs.tolist(), made.service.tolist()) == ([1, 1, 1], [0, 0, 0])


def test_the_users_arrays_are_neither_shared_nor_frozen_nor_changed():
    distances, amounts = np.asfortranarray(DISTANCES, dtype=float), np.ones(3)
    made = game(distances=distances, prizes=amounts, service=amounts)
    assert amounts.tolist() == [1, 1, 1]
    distances[:] = amounts[:] = 7
    assert (made.distances.tolist(), made.prizes.tolist()) == (DISTANCES, [1, 1, 1])
    assert made.distances.flags.c_contiguous


def test_a_game_is_immutable_also_after_pickling():
    original = game(ids=["a", "b", "c"], end=2, protected={2, 1})
    for made in (original, pickle.loads(pickle.dumps(original))):
        assert made.to_dict() == original.to_dict()
        assert (made.position("c"), made.protected) == (2, (1, 2))
        with pytest.raises(ValueError, match="read-only"):
            made.distances[0, 1] = 5
        with pytest.raises(dataclasses.FrozenInstanceError):
            made.budget = 1


def test_another_interdiction_budget_shares_the_matrix():
    made = game()
    other = made.with_interdictions(2)
    assert (made.interdictions, other.interdictions) == (0, 2)
    assert other.distances is made.distances
    with pytest.raises(oig.InputError):
        made.with_interdictions(-1)


def test_the_ends_of_a_route_spend_no_service():
    assert game(service=[1, 1, 1], end=2).service.tolist() == [0, 1, 0]
    assert game(service=[1, 1, 1], end="any").service.tolist() == [0, 1, 1]
    assert game(depot=1, end=1).end is None


def test_an_end_is_reached_by_its_shortest_path():
    assert game(end=2, budget=3).end == 2
    with pytest.raises(oig.InputError, match=r"out of reach.* measures 3\.5"):
        game(end=2, budget=3, service=[0, 0.5, 0])


def test_rounding_noise_is_not_asymmetry():
    distances = oig.Game([[0, 0.1 + 0.2], [0.3, 0]], [0, 0], 0).distances
    assert distances[0, 1] == distances[1, 0]


def test_the_hash_covers_the_data_and_nothing_else():
    def data_hash(**changes):
        return game(**changes).to_dict()["hash"]

    assert data_hash() == data_hash(name="other", budget=4, interdictions=2, service=[-0.0] * 3)
    changes = {"prizes": [1, 2, 4], "costs": [1, 2, 1], "service": [0, 1, 0], "ids": [1, 2, 3]}
    hashes = {data_hash(**{key: value}) for key, value in changes.items()}
    assert len(hashes | {data_hash(), data_hash(distances=1 - np.eye(3))}) == 6


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"distances": []}, "square matrix"),
        ({"distances": 3}, "square matrix"),
        ({"distances": [[0, 1], [1]]}, "rows of equal length"),
        ({"distances": np.array([[1j]])}, "real numbers"),
        ({"distances": [[0, math.nan], [1, 0]]}, "distances[0, 1] is nan"),
        ({"distances": [[0, 1], [-1, 0]]}, "distances[1, 0] is -1"),
        ({"distances": [[0, 1], [1, 4]]}, "set the diagonal to 0"),
        ({"distances": np.broadcast_to(0.0, (10**6, 10**6))}, "limit of 10,000"),
        ({"prizes": [1, 2]}, "each of the 3 nodes"),
        ({"costs": [1, math.inf, 1]}, "costs[1] is inf"),
        ({"budget": None}, "there is no budget"),
        ({"budget": math.inf}, "the budget is inf"),
        ({"interdictions": True}, "the interdiction budget is True"),
        ({"depot": -1}, "depot is -1"),
        ({"end": "last"}, "end is 'last'"),
        ({"protected": [3]}, "a protected node is 3"),
        ({"protected": 1}, "give a list"),
        ({"ids": [1, "1", 2]}, "occurs twice"),
        ({"ids": [1]}, "1 ids for 3 nodes"),
        ({"coordinates": [[0, 0]]}, "two finite numbers"),
        ({"coordinates": [[0, 0], [0, 91], [0, 0]], "geographic": True}, "coordinates[1] is out of range"),
    ],
)
def test_bad_games(changes, expected):
    with pytest.raises(oig.InputError) as caught:
        game(**changes)
    assert expected in str(caught.value)
