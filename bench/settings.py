"""The paper's tables of its five settings, with the default as one more row, and its plot of games solved."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from bench.harness.command import Arguments, make_parser, run_command, words
from bench.harness.games import add_known_option, paper_games
from bench.harness.runs import Case, Run
from bench.harness.tables import grouped, percent, print_table
from oig.formats.atomic import ensure_writable

_SETTINGS = ("I", "IF", "IFH", "IFHC", "IFHCP", "default")
_PAPER_COLUMNS = ("t (s)", "tSEP (s)", "Gap (%)", "rGap (%)", "nOpt", "nBBnode", "intCuts", "fracCuts")
_HEADER = ("Setting", *_PAPER_COLUMNS, "Python (%)", "Time / default")


def _cases(arguments: Arguments) -> Iterator[Case]:
    if arguments.plot:
        ensure_writable(arguments.plot)
    for game in paper_games(arguments):
        for choice in arguments.settings:
            setting, _, engine = choice.partition(":")
            yield replace(game, setting=None if setting == "default" else setting, engine=engine or None)


def _by_algorithm(runs: list[Run]) -> dict[str, list[Run]]:
    in_order = sorted(runs, key=lambda run: (_SETTINGS.index(run.case.setting or "default"), run.case.engine))
    return grouped(in_order, lambda run: run.case.algorithm)


def _ratio_to_default(runs: list[Run], everything: list[Run]) -> str:
    """Summed times, over the games that both ran. If both engines ran the default, that on HiGHS counts."""
    defaults = sorted((run for run in everything if not run.case.setting), key=lambda run: run.case.engine)
    default_seconds = {run.case.game: run.seconds for run in defaults}
    shared = [run for run in runs if run.case.game in default_seconds]
    if not shared:
        return ""
    ratio = sum(run.seconds for run in shared) / sum(default_seconds[run.case.game] for run in shared)
    return f"{'' if all(run.proven for run in shared) else '>'}{ratio:.1f}"


def _row(algorithm: str, runs: list[Run], everything: list[Run]) -> list[str]:
    def mean(statistic: str) -> float:
        return fmean(run.result["statistics"][statistic] for run in runs)

    return [
        algorithm,
        f"{fmean(run.seconds for run in runs):.2f}",
        f"{mean('separation_seconds'):.2f}",
        percent(mean("gap")),
        percent(mean("root_gap")),
        f"{sum(run.proven for run in runs)}/{len(runs)}",
        *(f"{mean(count):.1f}" for count in ("nodes", "integer_cuts", "fractional_cuts")),
        percent(mean("python_seconds") / mean("total_seconds")),
        _ratio_to_default(runs, everything),
    ]


def _report(runs: list[Run], arguments: Arguments) -> None:
    tables = grouped(runs, lambda run: f"Means with {run.case.prizes} prizes and Q = {run.case.q}")
    if len(tables) > 1:
        tables["Means over all games"] = runs
    for title, games in tables.items():
        print_table(title, _HEADER, [_row(name, group, runs) for name, group in _by_algorithm(games).items()])
    if arguments.plot:
        from bench.harness.curves import draw_solved_over_time

        draw_solved_over_time(_by_algorithm(runs), arguments.plot)


def _picture(text: str) -> Path:
    if Path(text).suffix.lower() not in (".png", ".svg", ".pdf"):
        raise ValueError(text)
    return Path(text)


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser("settings", __doc__, time_limit=3600)
    add_known_option(parser, "paper.toml")
    parser.add_argument(
        "--settings",
        type=words,
        default=_SETTINGS,
        metavar="A,B",
        help=f"of {', '.join(_SETTINGS)}; default all. One may name its own engine, as in IFHCP:gurobi",
    )
    parser.add_argument("--plot", type=_picture, metavar="FILE", help="draw the plot: .png, .svg or .pdf")
    return run_command(parser.parse_args(argv), _cases, _report)


if __name__ == "__main__":
    sys.exit(main())
