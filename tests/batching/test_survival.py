"""Real processes, really killed. Every process that is signalled here was started by its test."""

import errno
import os
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

import oig
from oig.batching import worker_pool
from oig.cli import main
from tests.batching.support import (
    ENDLESS_NODES,
    ENDLESS_Q,
    documents_of,
    is_gone,
    stamps_of,
    summary_of,
    wait_for,
    workers_of,
    write_instance,
)


def test_after_kill_9_no_file_is_partial_and_no_finished_game_is_redone(maps, out, start_batch):
    arguments = (maps, "-q", "0..4", "--prizes", "unit,random", "--jobs", 2)
    finished = {}
    for files_at_kill in (0, 1, 12):
        batch = start_batch(*arguments)
        wait_for(lambda: out.exists() and len(stamps_of(out)) >= files_at_kill)  # noqa: B023
        os.killpg(batch.pid, signal.SIGKILL)
        batch.wait()
        assert all(document["status"] == "optimal" for document in documents_of(out).values())
        assert finished.items() <= stamps_of(out).items()
        finished = stamps_of(out)
    assert start_batch(*arguments).wait() == 0
    assert finished.items() <= stamps_of(out).items()
    assert [line["status"] for line in summary_of(out)] == ["optimal"] * 30
    assert len({path.name for path in out.iterdir()} - {".oig.lock"}) == 31


def test_no_worker_outlives_a_killed_batch(tmp_path, start_batch):
    batch = start_batch(write_instance(tmp_path / "endless.tsp", ENDLESS_NODES), "-q", ENDLESS_Q)
    (worker,) = wait_for(lambda: workers_of(batch.pid, busy=True))
    batch.kill()
    assert wait_for(lambda: is_gone(worker))


@pytest.mark.parametrize("send", [os.killpg, os.kill], ids=["from a terminal", "to the batch alone"])
def test_ctrl_c_saves_the_play_so_far_and_leaves_no_process(maps, out, start_batch, send):
    endless = write_instance(maps / "endless.tsp", ENDLESS_NODES)
    batch = start_batch(maps, "-q", ENDLESS_Q)
    (worker,) = wait_for(lambda: workers_of(batch.pid, busy=True))
    send(batch.pid, signal.SIGINT)
    stdout, stderr = batch.communicate(timeout=60)
    assert batch.returncode == 130 and is_gone(worker)
    assert "4 interrupted or not started" in stdout and "Traceback" not in stderr
    (line,) = summary_of(out)
    (result,) = oig.read_results(out / line["file"], endless)
    assert result.status == "interrupted" and oig.check(result).ok


def test_a_game_whose_worker_dies_is_tried_again(maps, out, start_batch):
    batch = start_batch(maps, "-q", 1)
    wait_for(lambda: workers_of(batch.pid))[0].kill()
    assert batch.wait() == 0
    assert [line["status"] for line in summary_of(out)] == ["optimal"] * 3


def test_a_game_that_keeps_killing_its_worker_fails_alone(maps, out, start_batch):
    write_instance(maps / "endless.tsp", ENDLESS_NODES)
    batch = start_batch(maps, "-q", ENDLESS_Q)
    killed = set()
    for _ in range(worker_pool.ATTEMPTS):
        (worker,) = wait_for(lambda: set(workers_of(batch.pid)) - killed)
        worker.kill()
        killed.add(worker)
    assert batch.wait() == 1
    failed, *others = summary_of(out)
    assert failed["status"] == "error" and "died 3 times, last by signal 9" in failed["error"]
    assert [line["status"] for line in others] == ["optimal"] * 3


def test_a_worker_that_hangs_past_the_time_limit_is_replaced(maps, out, monkeypatch):
    monkeypatch.setattr(worker_pool, "_SECONDS_OVERDUE", 0.5)
    with ThreadPoolExecutor(1) as thread:
        rows = thread.submit(oig.batch, maps / "small.tsp", out, time_limit=0.1)
        (worker,) = wait_for(lambda: workers_of(os.getpid()))
        worker.suspend()
        monkeypatch.undo()
        assert rows.result()[0]["status"] in ("optimal", "time_limit")
    assert is_gone(worker)


@pytest.mark.parametrize(("seconds_of_service", "processes"), [(0, 3), (1e9, 1)])
def test_quick_games_share_a_process_and_long_ones_do_not(
    maps, out, monkeypatch, seconds_of_service, processes
):
    """The one keeps the cost of a game small, and the other keeps memory from growing."""
    started = []
    start = worker_pool._Worker
    monkeypatch.setattr(worker_pool, "_Worker", lambda: started.append(start()) or started[-1])
    monkeypatch.setattr(worker_pool, "_SECONDS_OF_SERVICE", seconds_of_service)
    assert [row["status"] for row in oig.batch(maps, out)] == ["optimal"] * 3
    assert len(started) == processes and not workers_of(os.getpid())


def test_a_full_disk_is_one_line_and_loses_nothing(maps, out, monkeypatch, capfd):
    def fsync(_descriptor):
        if stamps_of(out):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    command = ["batch", str(maps), "-o", str(out), "--jobs", "2", "--quiet"]
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        assert main(command) == 2
    (line,) = capfd.readouterr().err.splitlines()
    assert "No space left on device" in line and str(out) in line
    assert len(documents_of(out)) == 1 and not workers_of(os.getpid())
    saved = stamps_of(out)
    assert main(command) == 0
    assert saved.items() < stamps_of(out).items()
