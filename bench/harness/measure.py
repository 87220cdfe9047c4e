"""Measuring one case in a process of its own, whose peak memory is then that game's."""

import importlib
import pickle
import re
import resource
import subprocess
import sys
import time
from pathlib import Path

import oig
from bench.harness.runs import Case, Run

_CHECKOUT = Path(__file__).parents[2]


def measure(case: Case) -> Run:
    command = [sys.executable, "-m", "bench.harness.measure"]
    process = subprocess.run(command, input=pickle.dumps(case), capture_output=True, cwd=_CHECKOUT)
    if process.returncode:
        last_words = process.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        return Run(case=case, failure=last_words or f"the process ended with status {process.returncode}")
    return pickle.loads(process.stdout)


def _measure_here(case: Case) -> Run:
    importlib.import_module(f"oig.mip.{case.engine}")  # Start-up is not the algorithm's time.
    started = time.monotonic()
    game = oig.read(
        case.path,
        interdictions=case.budgets[0],
        prizes=case.prizes,
        depot=case.depot,
        budget_ratio=case.budget_ratio,
    )
    reading = time.monotonic() - started
    options = {
        "method": case.method,
        "setting": case.setting,
        "engine": case.engine,
        "seed": case.seed,
        "time_limit": None if case.time_limit is None else max(0.0, case.time_limit - reading),
        "genetic": oig.GeneticParameters(estimate=case.estimate) if case.estimate else None,
    }
    is_sweep = len(case.budgets) > 1
    results = oig.sweep(game, case.budgets, **options) if is_sweep else [oig.solve(game, **options)]
    seconds, megabytes = time.monotonic() - started, _peak_megabytes()
    failed = [finding for result in results for finding in oig.check(result).failed]
    return Run(
        case=case,
        results=[result.to_dict() for result in results],
        seconds=seconds,
        megabytes=megabytes,
        failure=f"the check failed: {' '.join(failed)}" if failed else None,
    )


def _peak_megabytes() -> float:
    if sys.platform == "linux":  # There, getrusage would include the peak of the parent.
        return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    pickle.dump(_measure_here(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
