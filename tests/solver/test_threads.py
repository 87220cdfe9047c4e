"""Several threads prove the same values, and stop as one does."""

import itertools
import threading

import numpy as np
import pytest

import oig
from oig.crew import Crew
from oig.followers.tour.formulation import TourFormulation
from oig.leaders.exact.explorers import Explorers
from oig.leaders.tuning import ExactTuning
from oig.mip.node_solver import NodeSolver
from tests.solver.games import deep_directed_game, deep_game, mixed_game, random_distances, solved
from tests.solver.support import TUNINGS, assert_optimal, assert_true_bounds, every_engine, solve


@pytest.fixture
def threads_in(monkeypatch):
    """Records which threads call a method."""

    def watch(owner, name):
        seen, method = set(), getattr(owner, name)
        monkeypatch.setattr(
            owner, name, lambda *given: seen.add(threading.current_thread().name) or method(*given)
        )
        return seen

    return watch


def town(seed):
    draws = np.random.default_rng([11, seed])
    return oig.Game(np.rint(random_distances(draws, 45, "plane")), draws.integers(1, 99, 45), 260, 7)


@pytest.mark.parametrize("tuning", TUNINGS)
@every_engine
def test_they_agree_with_brute_force(tuning, engine, monkeypatch):
    monkeypatch.setattr(ExactTuning, "first_turn", 20)
    for generator, count in [(mixed_game, 10), (deep_game, 3), (deep_directed_game, 2)]:
        for game, truth in (solved(generator, seed) for seed in range(count)):
            assert_optimal(solve(game, tuning, engine=engine, threads=3), truth)


@pytest.mark.parametrize("options", [{"setting": "IFHCP"}, {"method": "genetic"}])
def test_the_other_methods_take_threads(options):
    game, truth = solved(deep_game, 1)
    assert_true_bounds(oig.solve(game, threads=2, **options), truth)


def test_both_trees_are_shared_and_the_value_is_that_of_one_thread(threads_in):
    leaders, followers = threads_in(Explorers, "explore"), threads_in(NodeSolver, "solve")
    for game in map(town, range(3)):
        alone, together = oig.solve(game), oig.solve(game, threads=2)
        assert (together.status, together.value) == ("optimal", alone.value)
    assert min(len(leaders), len(followers)) > 1


def test_a_time_limit_and_ctrl_c_leave_true_bounds():
    def interrupt(progress):
        raise KeyboardInterrupt

    game = town(0).with_interdictions(12)
    value = oig.solve(game).value
    stopped = [oig.solve(game, threads=2, time_limit=limit) for limit in (0, 0.01, 0.05)]
    stopped.append(oig.solve(game, threads=2, setting="I", progress=interrupt))
    assert (stopped[0].status, stopped[-1].status) == ("time_limit", "interrupted")
    for result in stopped:
        assert result.lower_bound <= value <= result.upper_bound
        assert oig.check(result).ok


def test_an_exception_in_another_thread_comes_out(monkeypatch):
    monkeypatch.setattr(
        TourFormulation,
        "judge",
        lambda self, point, judge=TourFormulation.judge: 1 / 0 if self._member else judge(self, point),
    )
    with pytest.raises(ZeroDivisionError):
        for seed in range(10):
            solve(town(seed).with_interdictions(0), "no_search", threads=2)


@pytest.mark.parametrize("size", [1, 4])
def test_a_crew_does_every_job_that_its_jobs_make(size):
    class Halving:
        def __init__(self):
            self.waiting, self.done = [range(100)], []

        def take(self, member):
            return self.waiting.pop() if self.waiting else None

        def do(self, member, job):
            return [job[: len(job) // 2], job[len(job) // 2 :]] if len(job) > 1 else []

        def finish(self, member, job, outcome):
            self.waiting += outcome
            self.done += [] if outcome else [job]

    Crew(size).work_on(jobs := Halving())
    assert sorted(itertools.chain(*jobs.done)) == list(range(100))


@pytest.mark.parametrize("threads", [0, 1.5, True, 10**6])
def test_a_bad_number_of_threads_gets_one_line(threads):
    with pytest.raises(oig.InputError, match="the number of threads"):
        oig.solve(town(0), threads=threads)
