"""Solving jobs in a worker process, so that a crash costs one attempt at one game and nothing else.

The process is a plain subprocess: unlike those of `multiprocessing`, it does not run the user's script again.
"""

import math
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Self

from oig.batching.jobs import Job, Outcome

ATTEMPTS = 3
POLL_SECONDS = 0.1
_SECONDS_TO_STOP = 3.0
_SECONDS_OVERDUE = 60.0
# A new process gives all memory back and takes a fraction of a second, so only quick games share one.
_SECONDS_OF_SERVICE = 10.0
# A game uses one core, and idle BLAS threads would spin on those of the other workers.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


class _WorkerLostError(Exception):
    """The process gave no answer. The message says how it ended."""


class Supervisor:
    """Owns at most one worker process at a time, and leaves none behind."""

    def __init__(self, should_stop: Callable[[], bool]) -> None:
        self._should_stop = should_stop
        self._worker: _Worker | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._dismiss()

    def solve(self, job: Job) -> Outcome | None:
        """The job's outcome, or None if it was stopped before it had a play."""
        for _ in range(ATTEMPTS):
            if self._should_stop():
                return None
            if self._worker and time.monotonic() - self._worker.started > _SECONDS_OF_SERVICE:
                self._dismiss()
            try:
                self._worker = self._worker or _Worker()
                return self._worker.solve(job, self._should_stop)
            except (_WorkerLostError, OSError) as error:
                reason = str(error)
                self._dismiss()
        if self._should_stop():
            return None
        return Outcome(error=f"the game's worker died {ATTEMPTS} times, last {reason}")

    def _dismiss(self) -> None:
        if self._worker:
            self._worker.close()
        self._worker = None


class _Worker:
    def __init__(self) -> None:
        self.started = time.monotonic()
        # It imports what this process would, wherever that was found.
        search_path = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "oig.batching.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=_ONE_THREAD | dict(os.environ) | {"PYTHONPATH": search_path},
        )
        self._answers: queue.SimpleQueue[Outcome | _WorkerLostError | None] = queue.SimpleQueue()
        self._last_words = ""
        self._stderr_reader = threading.Thread(target=self._read_stderr, daemon=True)
        self._stderr_reader.start()
        threading.Thread(target=self._read_answers, daemon=True).start()

    def solve(self, job: Job, should_stop: Callable[[], bool]) -> Outcome | None:
        time_limit = job.solving["time_limit"]
        patience = math.inf if time_limit is None else 2 * time_limit + _SECONDS_OVERDUE
        stopping = False
        self._send(job)
        # Polls are counted, not seconds, so that a suspended batch does not find its workers overdue.
        while patience > 0:
            with suppress(queue.Empty):
                answer = self._answers.get(timeout=POLL_SECONDS)
                if isinstance(answer, _WorkerLostError):
                    raise answer
                return answer
            patience -= POLL_SECONDS
            if not stopping and should_stop():
                stopping, patience = True, _SECONDS_TO_STOP
                self._send(None)
        raise _WorkerLostError("killed for running far past the time limit")

    def close(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()

    def _send(self, order: Job | None) -> None:
        assert self._process.stdin
        with suppress(OSError):  # The reader of the answers reports the death.
            pickle.dump(order, self._process.stdin)
            self._process.stdin.flush()

    def _read_answers(self) -> None:
        assert self._process.stdout
        with self._process.stdout as answers, suppress(Exception):  # The stream may end anywhere.
            while True:
                self._answers.put(pickle.load(answers))
        status = self._process.wait()
        self._stderr_reader.join()
        how = f"by signal {-status}" if status < 0 else f"with status {status}"
        advice = self._last_words or "if memory ran out, use fewer jobs"
        self._answers.put(_WorkerLostError(f"{how}; {advice}"))

    def _read_stderr(self) -> None:
        assert self._process.stderr
        with self._process.stderr as lines:
            for line in lines:
                self._last_words = line.decode(errors="replace").strip() or self._last_words
