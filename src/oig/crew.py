"""Threads for one game. The compiled core does the work, and lets go of the interpreter meanwhile."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol, TypeVar

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")


class Jobs(Protocol[Job, Outcome]):
    """Work that makes more work. Only `do` runs in several threads at once."""

    def take(self, member: int) -> Job | None:
        """The member's next job. If there is none, it waits for as long as another member may make one."""

    def do(self, member: int, job: Job) -> Outcome: ...
    def finish(self, member: int, job: Job, outcome: Outcome) -> None: ...


class Crew:
    """Member 0 is the calling thread, so a crew of one starts no other."""

    def __init__(self, size: int) -> None:
        self.size = size

    def work_on(self, jobs: Jobs[Job, Outcome], members: int | None = None) -> None:
        """Returns once no member has a job or can take one. An exception in one ends them all."""
        changed = threading.Condition()
        busy, failed = 0, False

        def next_job(member: int) -> Job | None:
            nonlocal busy
            while not failed:
                if (job := jobs.take(member)) is not None:
                    busy += 1
                    return job
                if busy == 0:
                    break
                changed.wait()
            return None

        def serve(member: int) -> None:
            nonlocal busy, failed
            try:
                while True:
                    with changed:
                        if (job := next_job(member)) is None:
                            return
                    outcome = jobs.do(member, job)
                    with changed:
                        jobs.finish(member, job, outcome)
                        busy -= 1
                        changed.notify_all()
            except BaseException:
                with changed:
                    failed = True
                    changed.notify_all()
                raise

        self.each(serve, members)

    def each(self, task: Callable[[int], Outcome], members: int | None = None) -> list[Outcome]:
        """Every member does the task, all at once."""
        others = range(1, members or self.size)
        if not others:
            return [task(0)]
        with ThreadPoolExecutor(len(others), thread_name_prefix="oig-crew") as threads:
            futures = [threads.submit(task, member) for member in others]
            return [task(0), *(future.result() for future in futures)]
