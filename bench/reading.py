"""Time the reading of generated travel times: as a square matrix, as a row for each pair, and as JSON."""

import argparse
import hashlib
import json
import multiprocessing
import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

import oig
from bench.harness.tables import print_table
from oig.model.values import Floats


def _square(seconds: Floats) -> Iterator[str]:
    yield "".join(f",p{node}" for node in range(len(seconds))) + "\n"
    for node, row in enumerate(seconds):
        yield f"p{node},{','.join(map(str, row.tolist()))}\n"


def _pairs(seconds: Floats) -> Iterator[str]:
    yield "from_id,to_id,travel_time\n"
    for start, row in enumerate(seconds):
        yield "".join(f"p{start},p{end},{value}\n" for end, value in enumerate(row.tolist()))


def _reply(seconds: Floats) -> Iterator[str]:
    yield json.dumps({"code": "Ok", "durations": seconds.tolist()}, separators=(",", ":"))


# How each form is written, and what the reader divides its seconds by.
_FORMS: dict[str, tuple[Callable[[Floats], Iterator[str]], int]] = {
    "square": (_square, 1),
    "pairs": (_pairs, 1),
    "JSON": (_reply, 60),
}


def _peak_megabytes() -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6


def _read(places: Path, times: Path) -> tuple[float, float, bytes]:
    """The seconds, the memory beyond that of the imports, and a hash of what was read."""
    read, before = oig.read, _peak_megabytes()
    started = time.perf_counter()
    game = read(places, distances=times, budget=1e6)
    return (
        time.perf_counter() - started,
        _peak_megabytes() - before,
        hashlib.sha256(game.distances.data).digest(),
    )


def _measured(size: int, folder: Path) -> Iterator[list[object]]:
    seconds = np.random.default_rng(size).uniform(60, 7200, (size, size)).round(1) * (1 - np.eye(size))
    places, times = folder / "places.csv", folder / "times"
    places.write_text("id\n" + "".join(f"p{node}\n" for node in range(size)))
    for form, (lines, divisor) in _FORMS.items():
        with times.open("w") as file:
            file.writelines(lines(seconds))
        with multiprocessing.get_context("spawn").Pool(1) as process:  # so that the peak is this file's
            took, peak, digest = process.apply(_read, (places, times))
        is_right = digest == hashlib.sha256((seconds / divisor).data).digest()
        megabytes = times.stat().st_size / 1e6
        yield [form, size, f"{megabytes:.1f}", f"{took:.2f}", f"{peak:.0f}", "ok" if is_right else "FAILED"]


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m bench.reading", description=f"{__doc__} It needs Linux.")
    parser.add_argument("--places", type=int, nargs="+", default=[1000, 3000], metavar="N")
    with tempfile.TemporaryDirectory() as folder:
        rows = [row for size in parser.parse_args(argv).places for row in _measured(size, Path(folder))]
    print_table("Reading", ("Form", "Places", "File (MB)", "Seconds", "Memory (MB)", "Check"), rows)
    return int(any(row[-1] != "ok" for row in rows))


if __name__ == "__main__":
    sys.exit(main())
