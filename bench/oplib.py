"""Solve the OPLib files with no interdiction, and hold each result against the known optimum."""

import sys
from collections.abc import Sequence

from bench.harness.command import make_parser, run_command
from bench.harness.games import add_known_option, oplib_games
from bench.harness.tables import print_summary


def main(argv: Sequence[str] | None = None) -> int:
    parser = make_parser("oplib", __doc__, time_limit=120)
    add_known_option(parser, "oplib.toml")
    return run_command(parser.parse_args(argv), oplib_games, lambda runs, _: print_summary(runs))


if __name__ == "__main__":
    sys.exit(main())
