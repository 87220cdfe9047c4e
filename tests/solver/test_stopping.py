"""However a solve is stopped, it leaves a legal play and two true bounds, or an exception."""

import itertools
import os
import signal
import time

import numpy as np
import pytest

import oig
from oig import _core
from oig.followers.tour.formulation import TourFormulation
from tests.solver.games import middling_game, solved
from tests.solver.support import assert_true_bounds, at_most, every_engine, solve

ALGORITHMS = {
    "default": {},
    "exact parts": {"tuning": "no_search"},
    "IFHCP": {"setting": "IFHCP"},
    "genetic": {"method": "genetic", "genetic": oig.GeneticParameters(iterations=20, initial_tours=2)},
}
every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)

# Under a setting the follower's callbacks run inside the leader's.
nested_and_not = pytest.mark.parametrize("algorithm", ["IFHCP", "exact parts"])


@pytest.fixture
def clock(monkeypatch):
    """The class of the solver's clocks. Each calls `alarm` when Python looks at it the `ends_at`-th time."""

    class CountingClock(_core.Clock):
        newest = alarm = ends_at = None

        def __init__(self):
            CountingClock.newest, self.looks, self.is_over = self, 0, False

        @property
        def expired(self):
            self.looks += 1
            if self.looks == self.ends_at:
                self.alarm()
            return super().expired

        def allow(self, seconds):
            super().allow(0 if self.is_over else seconds)

        def end_phase(self):
            self.allow(0)

        def end_run(self):
            self.is_over = True
            self.allow(0)

    monkeypatch.setattr(_core, "Clock", CountingClock)
    return CountingClock


@pytest.fixture
def in_follower_callback(monkeypatch):
    """Runs an action just before the follower judges its n-th candidate."""
    judge = TourFormulation.judge

    def schedule(number, action):
        calls = itertools.count(1)

        def judging(self, point):
            if next(calls) == number:
                action()
            return judge(self, point)

        monkeypatch.setattr(TourFormulation, "judge", judging)

    return schedule


@every_algorithm
@every_engine
def test_time_may_run_out_at_any_moment(clock, algorithm, engine):
    game, truth = solved(middling_game, 9)
    solve(game, engine=engine, **ALGORITHMS[algorithm])
    statuses = set()
    for look in np.unique(np.geomspace(1, 0.9 * clock.newest.looks, 12).astype(int)):
        clock.ends_at, clock.alarm = look, clock.end_run
        result = solve(game, engine=engine, **ALGORITHMS[algorithm])
        assert_true_bounds(result, truth)
        statuses.add(result.status)
    assert "time_limit" in statuses
    assert "interrupted" not in statuses


def test_no_node_of_the_followers_tree_is_lost_when_time_runs_out_in_it(clock):
    branched = 0
    for game, truth in (solved(middling_game, seed) for seed in range(2)):
        clock.ends_at = None
        branched += oig.evaluate(game, [], setting="I").statistics["follower_nodes"] > 1
        for look in np.linspace(1, clock.newest.looks, 20).astype(int):
            clock.ends_at, clock.alarm = look, clock.end_run
            assert_true_bounds(oig.evaluate(game, [], setting="I"), truth)
    assert branched > 0


@pytest.mark.parametrize("algorithm", ["default", "exact parts", "genetic"])
@every_engine
def test_a_phase_may_use_up_its_share_at_any_moment(clock, algorithm, engine):
    game, truth = solved(middling_game, 9)
    solve(game, engine=engine, **ALGORITHMS[algorithm])
    for look in np.linspace(1, clock.newest.looks, 8)[1:-1].astype(int):
        clock.ends_at, clock.alarm = look, clock.end_phase
        assert_true_bounds(solve(game, engine=engine, **ALGORITHMS[algorithm]), truth)


@every_algorithm
@every_engine
def test_a_real_time_limit_leaves_true_bounds(algorithm, engine):
    game, truth = solved(middling_game, 1)
    for limit in (0.02, 0.003, 0):
        result = solve(game, engine=engine, time_limit=limit, **ALGORITHMS[algorithm])
        assert_true_bounds(result, truth)
    assert result.status == "time_limit"


def test_evaluate_and_sweep_with_no_time_leave_true_bounds():
    game, truth = solved(middling_game, 1)
    results = [oig.evaluate(game, [1, 2], time_limit=0), *oig.sweep(game, [0, 2, 4], time_limit=0)]
    assert [result.status for result in results] == 4 * ["time_limit"]
    for result in results:
        assert_true_bounds(result, truth)


@nested_and_not
@every_engine
def test_an_exception_in_the_followers_callback_comes_out(in_follower_callback, algorithm, engine, capfd):
    for number in (1, 3):
        in_follower_callback(number, lambda: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            solve(solved(middling_game, 7)[0], engine=engine, **ALGORITHMS[algorithm])
    assert capfd.readouterr() == ("", "")


@nested_and_not
@every_engine
@pytest.mark.parametrize("cause", ["time limit", "KeyboardInterrupt", "SIGINT"])
def test_a_stop_in_the_followers_callback_proves_nothing(
    clock, in_follower_callback, request, algorithm, engine, cause
):
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))

    def stop():
        if cause == "time limit":
            clock.newest.end_run()
        elif cause == "KeyboardInterrupt":
            raise KeyboardInterrupt
        else:
            os.kill(os.getpid(), signal.SIGINT)
            for _ in range(10_000):
                if not clock.newest.cancelled:
                    time.sleep(0.001)

    game, truth = solved(middling_game, 7)
    for number in (1, 3):
        in_follower_callback(number, stop)
        result = solve(game, engine=engine, **ALGORITHMS[algorithm])
        assert result.status == ("time_limit" if cause == "time limit" else "interrupted")
        assert_true_bounds(result, truth)


def test_ctrl_c_ends_a_sweep_early():
    def interrupt(progress):
        if progress.interdictions == 1:
            raise KeyboardInterrupt

    game, truth = solved(middling_game, 0)
    results = oig.sweep(game, range(5), progress=interrupt)
    assert len(results) == 2
    for result in results:
        assert_true_bounds(result, truth)


def test_progress_reports_true_bounds_and_ends_on_the_results():
    game, truth = solved(middling_game, 1)
    reports = []
    result = oig.solve(game, setting="IF", progress=reports.append)
    for report in reports:
        assert at_most(report.lower_bound, truth.value())
        assert at_most(truth.value(), report.upper_bound)
    assert (reports[-1].lower_bound, reports[-1].upper_bound) == (result.lower_bound, result.upper_bound)
