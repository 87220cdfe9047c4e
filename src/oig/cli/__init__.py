"""The `oig` command."""

import gc
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext

from oig.cli.exits import exit_status_of


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default the process's own, and return its exit status."""
    # The time limit covers start-up, which is all computation: this thread's processor time measures it.
    started = time.monotonic() - (time.thread_time() if arguments is None else 0.0)

    def run() -> int:
        # Imported here, so that Ctrl-C during the import is handled.
        with _quick_start() if arguments is None else nullcontext():
            from oig.cli.app import run_command

        return run_command(arguments, started)

    return exit_status_of(run)


@contextmanager
def _quick_start() -> Iterator[None]:
    """Spares a process of our own NumPy's unused threads, and the search for garbage among its imports."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
