"""The list of commands, and the parsing of a command line."""

from collections.abc import Sequence
from typing import Annotated

import typer

from oig._version import __version__
from oig.cli import terminal
from oig.cli.exits import SUCCESS
from oig.errors import InputError

# A command ends with another status than 0 by raising typer.Exit(status) or one of the library's errors.
app = typer.Typer(add_completion=False, context_settings={"help_option_names": ["-h", "--help"]})


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.show(f"oig {__version__}")
        raise typer.Exit


@app.callback()
def _oig(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Solve the orienteering interdiction game.

    A leader interdicts nodes; a follower then collects the most prize it can on a tour of limited length.
    """


def run_command(arguments: Sequence[str] | None, started: float) -> int:
    """Parse and run. Commands find the time.monotonic() at which the run started in their context's `obj`."""
    command = typer.main.get_command(app)
    try:
        status = command.main(arguments, prog_name="oig", standalone_mode=False, obj=started)
    except typer.TyperException as error:
        context = getattr(error, "ctx", None)
        command_path = context.command_path if context else "oig"
        message = " ".join(error.format_message().split())
        raise InputError(f"{message} See '{command_path} --help'.") from error
    return status or SUCCESS
