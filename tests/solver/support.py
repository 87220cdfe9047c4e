"""Solving with the accelerators off, and holding a result against brute force."""

import pytest

import oig
from oig.model.options import ENGINES, SETTINGS, Options
from oig.seam.workspace import Accelerators
from oig.search.run import Run

TOLERANCE = 1e-9

# A good heuristic hides the bugs of the exact parts.
TUNINGS = {
    "default": Accelerators(),
    "no_search": Accelerators(reply_search=False),
    "no_enumeration": Accelerators(enumeration=False),
    "neither": Accelerators(reply_search=False, enumeration=False),
}

every_engine = pytest.mark.parametrize("engine", ENGINES)
every_setting = pytest.mark.parametrize("setting", [None, *SETTINGS])


def solve(game, tuning="default", **options):
    with Run(game, Options(**options), None, TUNINGS[tuning]) as run:
        return run.solve(game)


def at_most(a, b):
    return a <= b * (1 + TOLERANCE)


def assert_true_bounds(result, truth):
    """The play is legal, and neither bound nor any claim of optimality is false."""
    game = result.game
    reply = truth.reply(result.interdicted)
    optimum = reply if result.method == "evaluate" else truth.value(game.interdictions)
    assert oig.check(result).failed == [], game
    assert at_most(result.lower_bound, optimum), f"{game}: {result.lower_bound} is above {optimum}"
    assert at_most(reply, result.upper_bound), f"{game}: {result.upper_bound} is below {reply}"
    if result.reply_optimal:
        assert at_most(reply, result.value), game
    if result.status == "optimal":
        assert at_most(result.value, optimum), game


def assert_optimal(result, truth):
    assert_true_bounds(result, truth)
    assert result.status == "optimal", result.game


def outcome(result):
    """The result's document without its timings."""

    def untimed(record):
        if not isinstance(record, dict):
            return record
        return {key: untimed(value) for key, value in record.items() if not key.endswith("seconds")}

    return untimed(result.to_dict())
