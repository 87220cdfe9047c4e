"""Running jobs on a Dask cluster."""

import asyncio
import logging
import threading
import time
import uuid
import warnings
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, Event, KilledWorker, Security, rpc, wait
from distributed.versions import VersionMismatchWarning, get_versions

from oig.batching.jobs import Job, Outcome
from oig.batching.remote import pack, solve_parcel
from oig.batching.worker_pool import POLL_SECONDS
from oig.errors import InputError, InputWarning, OigError

_LOGGERS = ("distributed", "distributed.client")
_SECONDS_TO_CONNECT = 10.0
_SECONDS_TO_STOP = 5.0


@contextmanager
def connected(address: str) -> Iterator[Client]:
    """A client of the scheduler. Dask's own logging is off meanwhile: failures are reported as errors."""
    levels = {logger: logger.level for logger in map(logging.getLogger, _LOGGERS)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with _client(address) as client:
            yield client
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def solve_on_cluster(
    jobs: Sequence[Job], client: Client, stop: threading.Event
) -> Generator[tuple[Job, Outcome], None, None]:
    """Start the jobs in order and yield each as it ends. Once `stop` is set, the running ones end early."""
    address = client.scheduler.address
    try:
        yield from _Run(jobs, client).outcomes(stop)
    except (OSError, CancelledError) as error:
        raise OigError(
            f"{address}: lost the Dask scheduler; the finished games are saved, so run the batch again"
        ) from error


def _client(address: str) -> Client:
    try:
        with ThreadPoolExecutor(1) as thread:  # A notebook's own thread already runs an event loop.
            _require_same_versions(address, thread.submit(asyncio.run, _scheduler_versions(address)).result())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", VersionMismatchWarning)
            return Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except InputError:
        raise
    except Exception as error:  # A bad address, or a stranger at it, fails in many ways.
        raise InputError(
            f"{address}: cannot reach a Dask scheduler; check that `dask scheduler` runs, "
            "and give the address that it prints, such as tcp://HOST:8786"
        ) from error


async def _scheduler_versions(address: str) -> Any:
    """By a bare call, which works across versions where a client's first exchange does not."""
    security = Security().get_connection_args("client")  # from Dask's configuration, as for a client
    async with rpc(address, timeout=_SECONDS_TO_CONNECT, connection_args=security) as scheduler:
        return await asyncio.wait_for(scheduler.versions(), 2 * _SECONDS_TO_CONNECT)


def _require_same_versions(address: str, theirs: Any) -> None:
    def described(versions: Any) -> dict[str, str]:
        python = ".".join(versions["host"]["python"].split(".")[:2])
        return {"Python": python, "Dask": versions["packages"]["distributed"]}

    there, here = described(theirs), described(get_versions())
    if differing := [name for name in here if there[name] != here[name]]:
        theirs, ours = (" and ".join(f"{name} {side[name]}" for name in differing) for side in (there, here))
        raise InputError(
            f"{address}: the scheduler runs {theirs}, and this machine {ours}; install the same on both"
        )


class _Run:
    def __init__(self, jobs: Sequence[Job], client: Client) -> None:
        self._client = client
        self._waiting = deque(jobs)
        self._running: dict[Any, Job] = {}
        self._name = f"oig-{uuid.uuid4().hex}"

    def outcomes(self, stop: threading.Event) -> Iterator[tuple[Job, Outcome]]:
        if self._waiting and not self._threads():
            warnings.warn("the cluster has no workers yet; waiting for one", InputWarning, stacklevel=1)
        while (self._waiting or self._running) and not stop.is_set():
            yield from self._submit()
            yield from self._collect()
        if self._running:
            Event(self._name, client=self._client).set()
            deadline = time.monotonic() + (_SECONDS_TO_STOP if self._threads() else 0.0)
            while self._running and time.monotonic() < deadline:
                yield from self._collect()

    def _threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError
        return sum(self._client.nthreads(callback_timeout=6 * _SECONDS_TO_CONNECT).values())

    def _submit(self) -> Iterator[tuple[Job, Outcome]]:
        """One game a thread: the order holds, and no game queues at a worker that another one may kill."""
        threads = max(1, self._threads())
        while self._waiting and len(self._running) < threads:
            job = self._waiting.popleft()
            try:
                parcel = pack(job)
            except OSError as error:
                yield job, Outcome(error=f"{error.filename}: cannot read the file ({error.strerror})")
                continue
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                key = f"{self._name}-{len(self._waiting)}"
                self._running[self._client.submit(solve_parcel, parcel, self._name, key=key)] = job

    def _collect(self) -> Iterator[tuple[Job, Outcome]]:
        with suppress(TimeoutError), self._client.as_current():
            wait(list(self._running), timeout=POLL_SECONDS, return_when="FIRST_COMPLETED")
        for future in [future for future in self._running if future.done()]:
            job = self._running.pop(future)
            if outcome := _outcome_of(future):
                yield job, outcome


def _outcome_of(future: Any) -> Outcome | None:
    error = future.exception()
    if isinstance(error, KilledWorker):
        return Outcome(
            error=f"the game's Dask worker died {error.allowed_failures + 1} times; see the workers' logs"
        )
    if error is not None:
        return Outcome(
            error=f"the cluster failed ({type(error).__name__}: {error}); is oig installed on all of it?"
        )
    outcome: Outcome | None = future.result()
    return outcome
