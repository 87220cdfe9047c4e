"""The commands that search: `solve`, `evaluate` and `sweep`."""

from typing import Annotated

from oig import solving
from oig.cli import options
from oig.cli.lists import budgets_of, positions_of
from oig.cli.run import Run
from oig.cli.run_options import RunOptions, with_run_options
from oig.formats.source import Source


@with_run_options
def solve(given: RunOptions, interdictions: options.Interdictions = 0) -> None:
    """Find the best interdiction and the follower's best reply to it."""
    run = Run(given, interdictions)
    run.report(run.search(solving.solve))


@with_run_options
def evaluate(
    given: RunOptions,
    interdict: Annotated[
        list[str],
        options.game_option(
            "--interdict", metavar="ID,...", help='The interdicted nodes, or "" for none. May be repeated.'
        ),
    ],
    interdictions: options.Interdictions = 0,
) -> None:
    """Find the follower's best reply to an interdiction of your own."""
    run = Run(given, interdictions)
    with Source.at(given.instance).blamed():
        interdicted = positions_of(interdict, run.game.ids, "interdicted node")
    run.report(run.search(solving.evaluate, interdicted))


@with_run_options
def sweep(
    given: RunOptions,
    interdictions: Annotated[
        list[str],
        options.game_option(
            "-q",
            "--interdictions",
            metavar="LIST",
            help="The leader's budgets: a range 0..8, a range with a step 0..3:0.5, or a list 0,2.5,5.",
        ),
    ],
) -> None:
    """Find the value of the game for each of several interdiction budgets."""
    budgets = budgets_of(",".join(interdictions))
    run = Run(given, sweep=True)
    run.report_sweep(run.search(solving.sweep, budgets), len(budgets))
