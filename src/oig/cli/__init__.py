"""The `oig` command."""

import time
from collections.abc import Sequence

from oig.cli.exits import exit_status_of


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default the process's own, and return its exit status."""
    # The time limit covers start-up, which is all computation: this thread's processor time measures it.
    started = time.monotonic() - (time.thread_time() if arguments is None else 0.0)

    def run() -> int:
        from oig.cli.app import run_command  # Imported here, so that Ctrl-C during the import is handled.

        return run_command(arguments, started)

    return exit_status_of(run)
