"""The program of a worker process: it solves the jobs that arrive on its standard input, one at a time.

A job is answered with an outcome, or with None if it was stopped before it had a play. None in place of a
job asks the worker to stop the game that it is on.
"""

import _thread
import gc
import os
import pickle
import queue
import signal
import sys
import threading
import time
import warnings
from dataclasses import replace
from typing import Any, BinaryIO

from oig.api import solve
from oig.batching.jobs import Job, Outcome, digest_of
from oig.errors import InputError, InputWarning, OigError
from oig.formats.reading import read


class _Orders:
    """What the batch has asked for, read by a thread so that it is heard during a solve."""

    def __init__(self, stream: BinaryIO) -> None:
        self.jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
        self.stopped = False
        self.interruptible = False
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._listen, args=(stream,), daemon=True).start()

    def _listen(self, stream: BinaryIO) -> None:
        try:
            while True:
                if job := pickle.load(stream):
                    self.jobs.put(job)
                else:
                    self.stopped = True
                    _thread.interrupt_main()
        finally:
            os._exit(0)  # The pipe closes however the batch ends, even by kill -9.

    def _on_interrupt(self, *_signal: object) -> None:
        # A terminal sends Ctrl-C here too. Only the batch's own request counts, and only once.
        if self.stopped and self.interruptible:
            self.interruptible = False
            raise KeyboardInterrupt


def _solve(job: Job) -> Outcome:
    started = time.monotonic()
    reading: dict[str, Any] = job.reading | {"routes": job.routes or job.reading.get("routes")}
    game = read(job.path, distances=job.distances, **reading)
    if digest_of(job.path, job.distances, job.routes) != job.digest:
        raise InputError(f"{job.path}: the data changed while the batch ran; run it again")
    options = dict(job.solving)
    if options["time_limit"] is not None:
        options["time_limit"] = max(0.0, options["time_limit"] - (time.monotonic() - started))
    result = solve(game, **options)
    return Outcome(result=replace(result, seconds=time.monotonic() - started).to_dict())


def _outcome_of(job: Job) -> Outcome:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            outcome = _solve(job)
        except OigError as error:
            outcome = Outcome(error=str(error))
        except MemoryError:
            outcome = Outcome(error="out of memory; use fewer jobs or a machine with more")
        except Exception as error:  # A defect that one game meets must not cost the others.
            outcome = Outcome(error=f"{type(error).__name__}: {error}")
    notes = tuple(str(note.message) for note in caught if issubclass(note.category, InputWarning))
    return replace(outcome, warnings=notes)


def _answer(job: Job, orders: _Orders) -> Outcome | None:
    outcome = None
    try:
        orders.interruptible = True
        if not orders.stopped:
            outcome = _outcome_of(job)
        orders.interruptible = False
    except KeyboardInterrupt:
        pass
    return outcome


def main() -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Whatever an engine prints stays out of the answers.
    orders = _Orders(sys.stdin.buffer)
    gc.freeze()  # The collections below need not scan the imported modules.
    while True:
        pickle.dump(_answer(orders.jobs.get(), orders), answers)
        answers.flush()
        gc.collect()


if __name__ == "__main__":
    main()
