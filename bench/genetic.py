"""The paper's table of the genetic algorithm against the exact values, beside the paper's own figures."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from bench.harness.command import Arguments, make_parser, run_command, words
from bench.harness.games import add_known_option, paper_games
from bench.harness.runs import Case, Run
from bench.harness.tables import grouped, percent, print_table
from oig import GeneticParameters

_HEADER = ("Instance", "Q", "t (s)", "zGA", "Optimum", "Delta (%)", "Paper's t (s)", "Paper's Delta (%)")


def _cases(arguments: Arguments) -> Iterator[Case]:
    for estimate in arguments.estimates:
        if estimate != "default":
            GeneticParameters(estimate=estimate)
        for game in paper_games(arguments):
            yield replace(game, method="genetic", estimate=None if estimate == "default" else estimate)


def _value(run: Run) -> float:
    """What the interdiction is proven to achieve: the tour's value, unless time ran out on the reply."""
    return run.result["upper_bound"]


def _excess(value: float, run: Run) -> float:
    optimum = run.case.known["optimum"]
    return (value - optimum) / optimum if value != optimum else 0.0


def _figures(run: Run) -> list[float]:
    known = run.case.known
    return [
        run.seconds,
        _value(run),
        known["optimum"],
        100 * _excess(_value(run), run),
        known["paper_genetic_seconds"],
        100 * _excess(known["paper_genetic"], run),
    ]


def _cells(figures: Sequence[float]) -> list[str]:
    return [str(figure) if isinstance(figure, int) else f"{figure:.2f}" for figure in figures]


def _report(runs: list[Run], _: Arguments) -> None:
    by_algorithm = grouped(runs, lambda run: run.case.algorithm)
    for algorithm, games in by_algorithm.items():
        for prizes, group in grouped(games, lambda run: run.case.prizes).items():
            rows = [[run.case.name, run.case.q, *_cells(_figures(run))] for run in group]
            means = [fmean(column) for column in zip(*map(_figures, group), strict=True)]
            print_table(f"{algorithm}, {prizes} prizes", _HEADER, [*rows, ["Average", "", *_cells(means)]])
    for algorithm, games in by_algorithm.items():
        excesses = [_excess(_value(run), run) for run in games]
        seconds = [run.seconds for run in games]
        print(
            f"{algorithm}: at the optimum on {excesses.count(0)} of {len(games)}; "
            f"above it by {percent(fmean(excesses))}% on average and {percent(max(excesses))}% at most; "
            f"{fmean(seconds):.2f} s on average and {max(seconds):.2f} s at most"
        )


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser("genetic", __doc__, time_limit=3600)
    add_known_option(parser, "paper.toml")
    text = "the fitness to use: default, paper, or both"
    parser.add_argument("--estimates", type=words, default=["default"], metavar="default,paper", help=text)
    return run_command(parser.parse_args(argv), _cases, _report)


if __name__ == "__main__":
    sys.exit(main())
