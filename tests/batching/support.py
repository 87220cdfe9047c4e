"""Generated instances, and ways to watch and end the processes that a test has started."""

import csv
import json
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

OIG = [sys.executable, "-m", "oig"]
# With this many interdictions, a proof on this many nodes is far out of reach.
ENDLESS_NODES, ENDLESS_Q = 500, 20


def write_instance(path: Path, nodes: int = 8, seed: int = 0) -> Path:
    random = np.random.default_rng([nodes, seed])
    points, scores = random.integers(0, 1000, (nodes, 2)), random.integers(1, 100, nodes)
    lines = [
        *(
            f"NAME: {path.stem}",
            "TYPE: OP",
            f"DIMENSION: {nodes}",
            f"COST_LIMIT: {int(450 * nodes**0.5) + 600}",
        ),
        *("EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION"),
        *(f"{node} {x} {y}" for node, (x, y) in enumerate(points, 1)),
        "NODE_SCORE_SECTION",
        *(f"{node} {score}" for node, score in enumerate(scores, 1)),
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\nEOF\n")
    return path


def summary_of(folder: Path) -> list[dict[str, str]]:
    with (folder / "summary.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def documents_of(folder: Path) -> dict[str, dict]:
    return {file.name: json.loads(file.read_text()) for file in folder.glob("*.json")}


def stamps_of(folder: Path) -> dict[str, tuple[int, int]]:
    """A file that is written again gets a new stamp, even if its content is the same."""
    return {file.name: (file.stat().st_ino, file.stat().st_mtime_ns) for file in folder.glob("*.json")}


def wait_for(condition: Callable[[], object]):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline, "what the test waits for did not happen"
        time.sleep(0.01)
    return value


def workers_of(pid: int, *, busy: bool = False) -> list[psutil.Process]:
    """The live worker processes under a process. A busy one is past its start-up and into a long game."""
    found = []
    for child in psutil.Process(pid).children(recursive=True):
        with suppress(psutil.Error):
            # A search has its own thread, beside the main one and the one that listens to the batch.
            is_busy = child.num_threads() >= 3 and child.cpu_times().user > 0.7
            if "oig.batching.worker" in child.cmdline() and (is_busy or not busy):
                found.append(child)
    return found


def is_gone(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
