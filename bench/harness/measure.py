"""Measuring one case in a process of its own, whose peak memory is then that game's."""

import json
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from bench.harness.commits import python_of
from bench.harness.runs import Case, Run

_PROGRAM = Path(__file__).with_name("solve_case.py")


def measure(case: Case) -> Run:
    python = python_of(case.commit) if case.commit else sys.executable
    process = subprocess.run(
        [python, "-P", _PROGRAM], input=json.dumps(asdict(case)).encode(), capture_output=True
    )
    if process.returncode:
        last_words = process.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        return Run(case=case, failure=last_words or f"the process ended with status {process.returncode}")
    return Run(case=case, **json.loads(process.stdout))
