import os
import signal
import subprocess
from contextlib import suppress

import pytest

from tests.batching.support import OIG, write_instance


@pytest.fixture
def maps(tmp_path):
    """A folder of three small instances."""
    for name, nodes in (("small", 6), ("large", 10), ("medium", 8)):
        write_instance(tmp_path / "maps" / f"{name}.tsp", nodes)
    return tmp_path / "maps"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def start_batch(out):
    """Starts `oig batch` as a shell does: in a process group of its own, and sensitive to Ctrl-C."""
    started = []

    def start(*arguments):
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        command = [*OIG, "batch", *map(str, arguments), "-o", str(out)]
        pipe = subprocess.PIPE
        started.append(subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, start_new_session=True))
        signal.signal(signal.SIGINT, previous)
        return started[-1]

    yield start
    for process in started:
        if process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
