"""What runs on a Dask worker. It shares no files with the client, so a job brings its inputs along."""

import dataclasses
import tempfile
from collections.abc import Callable
from pathlib import Path

from distributed import Event, get_worker

from oig.batching.inputs import location
from oig.batching.jobs import Job, Outcome
from oig.batching.worker_pool import Supervisor


@dataclasses.dataclass(frozen=True)
class Parcel:
    """A job whose paths are relative to a folder that is yet to be filled with `files`."""

    job: Job
    files: dict[Path, bytes]


def pack(job: Job) -> Parcel:
    """The files keep their places relative to each other, which a result records."""
    files = {_rootless(path): path.read_bytes() for path in (job.path, job.distances, job.routes) if path}
    return Parcel(_moved(job, _rootless), files)


def solve_parcel(parcel: Parcel, stop_event: str) -> Outcome | None:
    """Solve in a process of its own, which keeps a crash, and the game's memory, out of the Dask worker."""
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    stop = Event(stop_event)

    def should_stop() -> bool:
        # Dask cannot stop a running task: when the client is gone, it only marks the task as cancelled.
        return task.state == "cancelled" or bool(stop.is_set())

    with (
        tempfile.TemporaryDirectory(dir=worker.local_directory) as root,
        Supervisor(should_stop) as supervisor,
    ):
        for path, content in parcel.files.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_bytes(content)
        outcome = supervisor.solve(_moved(parcel.job, Path(root).joinpath))
    if outcome is None:
        return None
    # Messages name the files as the client knows them.
    error = outcome.error and outcome.error.replace(root, "")
    return dataclasses.replace(
        outcome, error=error, warnings=tuple(w.replace(root, "") for w in outcome.warnings)
    )


def _moved(job: Job, move: Callable[[Path], Path]) -> Job:
    distances, routes = (path and move(path) for path in (job.distances, job.routes))
    return dataclasses.replace(job, path=move(job.path), distances=distances, routes=routes)


def _rootless(path: Path) -> Path:
    return Path(*location(path).parts[1:])
