import math
from dataclasses import replace

import pytest

import oig


def game(**changes):
    """Five nodes on a line. With node 2 interdicted, the best reply goes as far as node 3."""
    distances = [[abs(i - j) for j in range(5)] for i in range(5)]
    options = {"prizes": [1, 2, 8, 4, 16], "budget": 6.5, "interdictions": 1, "service": [0, 0.5, 0, 0, 0]}
    return oig.Game(distances, **options | changes)


PLAY = oig.Result(
    game=game(),
    status="optimal",
    interdicted=[2],
    tour=[0, 1, 2, 3],
    value=7,
    tour_length=6.5,
    lower_bound=7,
    upper_bound=7,
    reply_optimal=True,
    seconds=0,
    seed=0,
    method="exact",
    setting=None,
    engine="highs",
    statistics={},
)
UNPROVEN = {"status": "time_limit", "reply_optimal": False, "lower_bound": 0, "upper_bound": 23}


def test_the_report_separates_what_is_verified_from_what_rests_on_the_search():
    report = oig.check(PLAY)
    assert report.ok and not report.failed
    assert "The tour collects 7 under this interdiction." in report.verified
    upper, lower = report.not_verified
    assert "more than 7" in upper and "below 7" in lower


@pytest.mark.parametrize(
    "changes",
    [
        {"tour": [0], "tour_length": 0, "value": 1},
        {"tour": [0, 3], "tour_length": 6, "value": 5},
        {"game": game(end=4), "tour": [0, 4], "tour_length": 4, "value": 17},
        {"game": game(end="any"), "tour": [0, 4, 3], "tour_length": 5, "value": 21},
        {"game": game(budget=6.5 * (1 - 1e-12))},
        {"method": "evaluate", "lower_bound": 7},
    ],
)
def test_legal_plays_with_trivial_bounds_are_verified_in_full(changes):
    report = oig.check(replace(PLAY, **UNPROVEN | changes))
    assert (report.failed, report.not_verified) == ([], [])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"interdicted": [2, 4]}, "costs 2, over the leader's budget of 1"),
        ({"interdicted": [2, 2]}, "interdicted twice"),
        ({"interdicted": [-1]}, "not in the game"),
        ({"interdicted": [3]}, "collects 11, not the stated 7"),
        ({"game": game(protected=[2])}, "protected node 2"),
        ({"game": game(costs=[1, 1, 1.001, 1, 1])}, "costs 1.001"),
        ({"game": game(budget=6.5 * (1 - 1e-10))}, "over the follower's budget"),
        ({"game": game(end=4)}, "does not end at 4"),
        ({"tour": []}, "does not start at the depot"),
        ({"tour": [1, 2, 3, 0]}, "does not start at the depot"),
        ({"tour": [0, 1, 2, 3, 0]}, "visits 0 twice"),
        ({"tour": [0, 5]}, "not in the game"),
        ({"tour_length": 6}, "length is 6.5, not the stated 6"),
        ({"value": float("nan")}, "not the stated nan"),
        ({"lower_bound": 8}, "out of order"),
        ({"upper_bound": 6}, "out of order"),
        ({"lower_bound": 6}, "do not meet"),
        ({"status": "heuristic", "upper_bound": 8}, "reply is called optimal"),
        ({"reply_optimal": False}, "but the reply is not"),
        ({"status": "perfect"}, "is not one of"),
        (
            {"tour": [0, 3], "tour_length": 6, "value": 5, "lower_bound": 5, "upper_bound": 5},
            "upper bound 5 is false: the tour can also take in 1",
        ),
    ],
)
def test_false_results_fail(changes, expected):
    report = oig.check(replace(PLAY, **changes))
    assert not report.ok
    assert expected in " ".join(report.failed)


def test_tolerances_scale_with_the_data():
    tiny = replace(PLAY, game=game(prizes=PLAY.game.prizes * 1e-12), lower_bound=7e-12, upper_bound=7e-12)
    assert oig.check(replace(tiny, value=7e-12)).ok
    assert not oig.check(replace(tiny, value=7.001e-12)).ok


def one_way(tour, length, back=4, **claims):
    """A ring 0 -> 1 -> 2 -> 0 with legs of 1. Against it, each leg measures `back`."""
    ring = oig.Game([[0, 1, back], [back, 0, 1], [1, back, 0]], [0, 2, 3], 6)
    value = ring.prizes[tour].sum()
    play = {"game": ring, "interdicted": [], "tour": tour, "tour_length": length, "value": value}
    return oig.check(replace(PLAY, **play | (claims or UNPROVEN)))


def test_a_directed_tour_is_measured_the_way_that_it_goes():
    assert one_way([0, 1, 2], 3).ok and one_way([0, 1], 5).ok
    assert "length is 12, over the follower's budget" in one_way([0, 2, 1], 3).failed[0]


def test_a_missing_connection_is_named():
    assert one_way([0, 1, 2], 3, math.inf).ok
    assert one_way([0, 1], 2, math.inf).failed == [
        "The tour goes from 1 to 0, and there is no such connection."
    ]


def test_an_extra_stop_must_fit_in_the_direction_of_travel():
    assert one_way([0], 0, math.inf, lower_bound=0, upper_bound=0).ok
    assert "can also take in 2" in one_way([0, 1], 5, lower_bound=2, upper_bound=2).failed[0]
