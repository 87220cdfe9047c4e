"""The options that every command has, and the course of a command: select, measure, report."""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path

from bench.harness.commits import python_of
from bench.harness.comparison import print_comparison
from bench.harness.measure import measure
from bench.harness.runs import Case, Run, append_run, exceeds, load_runs
from bench.harness.tables import run_line
from oig import InputError
from oig.cli.exits import FAILURE, INTERRUPTED, SUCCESS, exit_status_of
from oig.formats.atomic import ensure_writable
from oig.model.options import Options

Arguments = argparse.Namespace


def words(text: str) -> list[str]:
    return text.split(",")


def numbers(text: str) -> list[float]:
    """5,8 or 0..8."""
    found: list[float] = []
    for word in words(text):
        first, dots, last = word.partition("..")
        found += range(int(first), int(last) + 1) if dots else [float(word)]
    return found


def node_range(text: str) -> range:
    """42..58, ..130, 300.. or 100."""
    first, dots, last = text.partition("..")
    return range(int(first or 0), int((last or sys.maxsize) if dots else first) + 1)


def make_parser(name: str, description: str | None, *, time_limit: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"python -m bench.{name}", description=description)
    add = parser.add_argument
    add("data", nargs="*", type=Path, help="folders with the instance files, or the files")
    add("--names", type=words, metavar="A,B", help="only these instances")
    add("--nodes", type=node_range, metavar="MIN..MAX", help="only instances of these sizes")
    add("--prizes", type=words, metavar="unit,random", help="these prize schemes")
    add("-q", type=numbers, metavar="5,8|0..8", help="these interdiction budgets")
    add("--engine", choices=("highs", "gurobi"), default="highs")
    add("--time-limit", type=float, default=time_limit, metavar="S", help="a run; default %(default)s")
    add("--seed", type=int, default=0, metavar="N")
    add("--jobs", type=int, default=1, metavar="N", help="runs at a time; default 1")
    add("--threads", type=int, default=1, metavar="N", help="a run; with more, 1 is run in turn and compared")
    add("--against", metavar="COMMIT", help="build this commit, run it in turn, and compare")
    add("--save", type=Path, metavar="FILE", help="append each run to this file as it ends")
    add("--load", type=Path, action="append", metavar="FILE", help="report on saved runs and solve nothing")
    return parser


def run_command(
    arguments: Arguments,
    cases: Callable[[Arguments], Iterable[Case]],
    report: Callable[[list[Run], Arguments], None],
) -> int:
    """The exit status is 1 if a run failed, failed its check, or contradicts a known value or another run."""

    def run() -> int:
        runs: list[Run] = []
        status = SUCCESS
        if arguments.load:
            runs = [run for run in load_runs(arguments.load) if _is_selected(run.case, arguments)]
            _require_some(runs)
        else:
            try:
                _measure_all(_prepared(cases(arguments), arguments), arguments, runs)
            except KeyboardInterrupt:
                status = INTERRUPTED
        runs.sort(key=lambda run: (run.case.nodes, run.case.name, run.case.prizes or "", run.case.budgets))
        if measured := [run for run in runs if run.results and not run.case.is_rival]:
            report(measured, arguments)
            print_comparison(measured, [run for run in runs if run.results and run.case.is_rival])
        faults = [f"{run.case}: {run.fault}" for run in runs if run.fault] + _disagreements(runs)
        for fault in faults:
            print(f"FAULT {fault}")
        return FAILURE if faults else status

    return exit_status_of(run)


def _is_selected(case: Case, arguments: Arguments) -> bool:
    return (
        (arguments.names is None or not {case.name, case.name.partition("-")[0]}.isdisjoint(arguments.names))
        and (arguments.nodes is None or case.nodes in arguments.nodes)
        and (arguments.prizes is None or case.prizes in arguments.prizes)
        and (arguments.q is None or set(case.budgets) <= set(arguments.q))
    )


def _require_some(games: Sequence[object]) -> None:
    if not games:
        raise InputError("no game is selected; check --names, --nodes, --prizes and -q")


def _prepared(cases: Iterable[Case], arguments: Arguments) -> list[Case]:
    if not arguments.data:
        raise InputError("name the folder with the instance files, or saved runs with --load")
    if arguments.jobs < 1:
        raise InputError("--jobs must be 1 or more")
    if arguments.save:
        ensure_writable(arguments.save)
    prepared = [
        replace(
            case,
            engine=case.engine or arguments.engine,
            time_limit=arguments.time_limit * len(case.budgets),
            seed=arguments.seed,
            threads=arguments.threads,
        )
        for case in cases
        if _is_selected(case, arguments)
    ]
    _require_some(prepared)
    for name in arguments.names or ():
        if not any(name in (case.name, case.name.partition("-")[0]) for case in prepared):
            raise InputError(f"no selected game is on {name}; check --names")
    for case in prepared:
        Options(method=case.method, setting=case.setting, engine=case.engine, time_limit=case.time_limit)
        if not Path(case.path).is_file():
            raise InputError(f"{case.path}: no such file; name the folder that has it, or select other games")
    if arguments.against:
        python_of(arguments.against)
    if arguments.against or arguments.threads > 1:
        rivals = [replace(case, commit=arguments.against, threads=1, is_rival=True) for case in prepared]
        return [case for pair in zip(prepared, rivals, strict=True) for case in pair]
    return prepared


def _measure_all(cases: list[Case], arguments: Arguments, runs: list[Run]) -> None:
    threads = ThreadPoolExecutor(arguments.jobs)
    try:
        for future in as_completed([threads.submit(measure, case) for case in cases]):
            runs.append(run := future.result())
            if arguments.save:
                append_run(arguments.save, run)
            print(f"[{len(runs)}/{len(cases)}] {run_line(run)}", file=sys.stderr, flush=True)
    finally:
        threads.shutdown(cancel_futures=True)


def _disagreements(runs: list[Run]) -> list[str]:
    """Games on which one run's lower bound is above another's upper bound."""
    bounds: dict[tuple[object, ...], list[tuple[float, float, Case]]] = {}
    for run in runs:
        for result in run.results:
            game = replace(run.case, budgets=(result["game"]["interdictions"],)).game
            bounds.setdefault(game, []).append((result["lower_bound"], result["upper_bound"], run.case))
    return [
        f"{case}: its lower bound {lower} is above the upper bound {upper} of {other}"
        for found in bounds.values()
        for lower, _, case in found
        for _, upper, other in found
        if exceeds(lower, upper)
    ]
