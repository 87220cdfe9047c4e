"""The command as a process of its own: signals, pipes, terminals and encodings."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import oig
from oig.cli import outputs

pytestmark = [pytest.mark.skipif(os.name != "posix", reason="needs POSIX"), pytest.mark.usefixtures("places")]

SOLVE = "solve places.csv --budget 8"
PATIENCE = 120  # seconds; only a hang takes this long


@pytest.fixture
def start():
    processes = []

    def launch(line, python_options=(), **options):
        process = subprocess.Popen(
            [sys.executable, *python_options, "-m", "oig", *line.split()],
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, **options},
            # A test run in the background would pass on its own deafness to Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        processes.append(process)
        return process

    yield launch
    for process in processes:
        with process:
            process.kill()


def finish(process):
    out, err = process.communicate(timeout=PATIENCE)
    return process.returncode, out, err


def test_the_version(start):
    assert finish(start("--version")) == (0, f"oig {oig.__version__}\n", "")


def test_a_plain_solve_imports_nothing_heavy(start):
    _, _, log = finish(start(SOLVE, python_options=["-X", "importtime"]))
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "numpy" in imported
    assert not imported & {"rich", "matplotlib", "dask", "gurobipy", "multiprocessing"}


@pytest.mark.parametrize("command", ["solve -q 20", "solve -q 20 --method genetic", "sweep -q 20..22"])
def test_ctrl_c_prints_and_saves_the_best_play(start, command):
    rows = np.random.default_rng(0).integers(1, 1000, (600, 3))
    Path("hard.csv").write_text(
        "id,x,y,prize\n" + "".join(f"{i},{x},{y},{p}\n" for i, (x, y, p) in enumerate(rows))
    )
    process = start(f"{command} hard.csv --budget 9000 --json -o result.json")
    assert "lower" in process.stderr.readline()
    process.send_signal(signal.SIGINT)
    status, out, err = finish(process)
    assert status == 130
    assert "Traceback" not in err
    assert json.loads(out) == json.loads(Path("result.json").read_text())
    result = oig.read_results("result.json", "hard.csv")[-1]
    assert result.status == "interrupted"
    assert oig.check(result).ok


def test_ctrl_c_during_reading_leaves_the_output_alone(start):
    os.mkfifo("slow.csv")
    Path("result.json").write_text("an earlier result")
    process = start("solve slow.csv --budget 8 -o result.json")
    with Path("slow.csv").open("w"):  # Returns once the command has opened the other end.
        process.send_signal(signal.SIGINT)
    assert finish(process) == (130, "", "oig: interrupted\n")
    assert Path("result.json").read_text() == "an earlier result"


def test_ctrl_c_during_saving_waits_for_it(oig_command, monkeypatch):
    def interrupted_write(result, path):
        signal.raise_signal(signal.SIGINT)
        oig.write_result(result, path)

    monkeypatch.setattr(outputs, "write_result", interrupted_write)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        outcome = oig_command(f"{SOLVE} --json -o result.json")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert outcome.status == 130
    assert outcome.out == Path("result.json").read_text()


def test_closed_pipes_cost_neither_the_file_nor_the_status(start):
    reader, writer = os.pipe()
    os.close(reader)
    process = start(f"{SOLVE} -o result.json", stdout=writer, stderr=writer)
    os.close(writer)
    assert process.wait(PATIENCE) == 0
    assert json.loads(Path("result.json").read_text())["value"] == 50


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_standard_output_gets_one_line(start):
    with Path("/dev/full").open("w") as full:
        status, _, err = finish(start(f"{SOLVE} --quiet", stdout=full))
    assert (status, err.count("\n")) == (1, 1)
    assert err.startswith("oig: error: standard output: ")


def test_an_ascii_terminal_gets_escapes(start, places):
    places.write_text(places.read_text().replace("East", "Łódź"), encoding="utf-8")
    status, out, _ = finish(start(SOLVE, env=os.environ | {"PYTHONIOENCODING": "ascii"}))
    assert status == 0
    assert r"\u0141\xf3d\u017a" in out


def test_a_terminal_gets_one_live_line(start):
    screen, device = os.openpty()
    process = start(SOLVE, stderr=device)
    os.close(device)
    shown = b""
    with suppress(OSError):  # Linux's way to say that the other side has closed.
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert finish(process)[0] == 0
    assert b"lower 50  upper 50" in shown
    assert b"\n" not in shown
