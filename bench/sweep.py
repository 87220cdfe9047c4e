"""Time a sweep against separate solves of its budgets, and hold their values against each other."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bench.harness.command import Arguments, make_parser, run_command
from bench.harness.games import file_games
from bench.harness.runs import Case, Run, exceeds
from bench.harness.tables import grouped, print_table
from oig import InputError
from oig.model.display import number

_HEADER = ("Instance", "Prizes", "Q", "Values", "Same", "Sweep (s)", "Separate (s)", "Speed-up")


def _cases(arguments: Arguments) -> Iterator[Case]:
    budgets = tuple(dict.fromkeys(arguments.q or range(9)))
    if len(budgets) < 2:
        raise InputError("a sweep needs two budgets or more, as in -q 0..8")
    for game in file_games(arguments):
        yield replace(game, budgets=budgets)
        yield from (replace(game, budgets=(q,)) for q in budgets)


def _row(sweep: Run, runs: list[Run]) -> list[object]:
    solves = {run.case.budgets: run for run in runs}
    separate = [solves[q,] for q in sweep.case.budgets if (q,) in solves]
    values = [result["value"] for result in sweep.results]
    is_complete = len(separate) == len(sweep.case.budgets)
    is_proven = is_complete and all(run.proven for run in (sweep, *separate))
    differs = any(
        exceeds(*sorted((value, run.result["value"]), reverse=True))
        for value, run in zip(values, separate, strict=False)
    )
    seconds = sum(run.seconds for run in separate)
    return [
        sweep.case.name,
        sweep.result["game"]["prizes"],
        sweep.case.q,
        " ".join(map(number, values)),
        ("NO" if differs else "yes") if is_proven else "not proven",
        f"{sweep.seconds:.2f}",
        f"{seconds:.2f}",
        f"{seconds / sweep.seconds:.2f}" if is_complete else "",
    ]


def _report(runs: list[Run], _: Arguments) -> None:
    groups = grouped(runs, lambda run: (run.case.name, run.case.prizes, run.case.algorithm)).values()
    rows = [_row(run, group) for group in groups for run in group if len(run.case.budgets) > 1]
    print_table("A sweep against its separate solves", _HEADER, rows)


def main(argv: Sequence[str] | None = None) -> int:
    notes = "Q is 0..8 unless -q is given, and the sweep gets the time limit once for each budget."
    return run_command(
        make_parser("sweep", f"{__doc__} {notes}", time_limit=600).parse_args(argv), _cases, _report
    )


if __name__ == "__main__":
    sys.exit(main())
