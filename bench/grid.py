"""Solve any files, crossed with budgets Q, prizes, depots and budget ratios, and check each play."""

import itertools
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bench.harness.command import Arguments, make_parser, numbers, run_command, words
from bench.harness.games import file_games
from bench.harness.runs import Case, Run
from bench.harness.tables import grouped, percent, print_summary, print_table
from oig.model.display import number

_GAME_COLUMNS = ("Instance", "Nodes", "Prizes", "Q", "Depot", "Budget")
_HEADER = (*_GAME_COLUMNS, "Status", "Lower", "Upper", "Gap (%)", "Seconds", "MB", "Check")


def _cases(arguments: Arguments) -> Iterator[Case]:
    grid = itertools.product(file_games(arguments), arguments.q or [5], arguments.depots, arguments.ratios)
    for game, q, depot, ratio in grid:
        yield replace(
            game,
            budgets=(q,),
            depot=depot,
            budget_ratio=ratio,
            method=arguments.method,
            setting=arguments.setting,
        )


def _row(run: Run) -> list[object]:
    result, game = run.result, run.result["game"]
    ratio = f" ({run.case.budget_ratio:g})" if run.case.budget_ratio else ""
    return [
        " ".join(filter(None, (run.case.name, run.case.variation))),
        *(game[key] for key in ("nodes", "prizes", "interdictions", "depot")),
        number(game["budget"]) + ratio,
        result["status"],
        number(result["lower_bound"]),
        number(result["upper_bound"]),
        percent(result["gap"]),
        f"{run.seconds:.2f}",
        f"{run.megabytes:.0f}",
        "FAILED" if run.fault else "ok",
    ]


def report(runs: list[Run], _: Arguments) -> None:
    for algorithm, games in grouped(runs, lambda run: run.case.algorithm).items():
        print_table(algorithm, _HEADER, map(_row, games))
    print_summary(runs)


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser("grid", f"{__doc__} Q is 5 unless -q is given.", time_limit=60)
    add = parser.add_argument
    add("--depots", type=words, default=[None], metavar="ID,ID", help="default: the file's own")
    add("--ratios", type=numbers, default=[None], metavar="0.2,0.8", help="of the optimal TSP length")
    add("--method", choices=("exact", "genetic"), default="exact")
    add("--setting", metavar="NAME", help="one of the paper's instead of the default")
    return run_command(parser.parse_args(argv), _cases, report)


if __name__ == "__main__":
    sys.exit(main())
