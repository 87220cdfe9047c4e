"""Solve the orienteering paths of Tsiligirides and of Chao et al. Q is 0 and 3 unless -q is given."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bench.grid import report
from bench.harness.command import Arguments, make_parser, run_command
from bench.harness.games import file_games
from bench.harness.runs import Case


def _cases(arguments: Arguments) -> Iterator[Case]:
    return (replace(game, budgets=(q,)) for game in file_games(arguments) for q in arguments.q or (0, 3))


def main(argv: Sequence[str] | None = None) -> int:
    return run_command(make_parser("paths", __doc__, time_limit=10).parse_args(argv), _cases, report)


if __name__ == "__main__":
    sys.exit(main())
