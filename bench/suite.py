"""Solve the paper's 152 games, check each result, and hold it against the known value."""

import sys
from collections.abc import Sequence

from bench.harness.command import Arguments, make_parser, run_command
from bench.harness.games import PAPER_VARIANTS, add_known_option, paper_games
from bench.harness.runs import Run, exceeds
from bench.harness.tables import bounds, grouped, print_summary, print_table


def _improves_on_paper(run: Run) -> bool:
    return exceeds(run.case.known["paper_exact"], run.result["upper_bound"])


def _cell(run: Run | None) -> str:
    if run is None:
        return ""
    return f"**{bounds(run)}** ({run.case.known['paper_exact']})" if _improves_on_paper(run) else bounds(run)


def _report(runs: list[Run], arguments: Arguments) -> None:
    if arguments.optima:
        rows = []
        for name, games in grouped(runs, lambda run: run.case.name).items():
            by_variant = {(run.case.prizes, *run.case.budgets): run for run in games}
            rows.append([name, *(_cell(by_variant.get(variant)) for variant in PAPER_VARIANTS)])
        title = "Values in bold improve on the paper's, which follow in brackets."
        print_table(title, ["Instance", *(f"{prizes}, Q = {q}" for prizes, q in PAPER_VARIANTS)], rows)
    print_summary(runs)
    print(f"Better than the paper's value: {sum(map(_improves_on_paper, runs))}")


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser("suite", __doc__, time_limit=3600)
    add_known_option(parser, "paper.toml")
    parser.add_argument("--optima", action="store_true", help="also print the table of the values found")
    return run_command(parser.parse_args(argv), paper_games, _report)


if __name__ == "__main__":
    sys.exit(main())
