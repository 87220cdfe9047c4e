"""Running jobs on this machine."""

import queue
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from oig.batching.jobs import Job, Outcome
from oig.batching.worker_pool import POLL_SECONDS, Supervisor


def solve_locally(
    jobs: Sequence[Job], processes: int, stop: threading.Event
) -> Generator[tuple[Job, Outcome], None, None]:
    """Start the jobs in order and yield each as it ends. Once `stop` is set, the running ones end early."""
    waiting: queue.SimpleQueue[Job] = queue.SimpleQueue()
    ended: queue.SimpleQueue[tuple[Job, Outcome] | None] = queue.SimpleQueue()
    abandoned = threading.Event()
    for job in jobs:
        waiting.put(job)

    def work() -> None:
        try:
            with Supervisor(lambda: stop.is_set() or abandoned.is_set()) as supervisor, suppress(queue.Empty):
                while outcome := supervisor.solve(job := waiting.get_nowait()):
                    ended.put((job, outcome))
        finally:
            ended.put(None)

    with ThreadPoolExecutor(processes) as threads:
        try:
            shifts = [threads.submit(work) for _ in range(min(processes, len(jobs)))]
            working = len(shifts)
            while working:
                try:
                    item = ended.get(timeout=POLL_SECONDS)  # Signals are handled between polls.
                except queue.Empty:
                    continue
                if item:
                    yield item
                else:
                    working -= 1
        finally:
            abandoned.set()
    for shift in shifts:
        shift.result()
