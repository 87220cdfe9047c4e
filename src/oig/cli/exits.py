"""How a command ends: each failure becomes one line on standard error and an exit status."""

import warnings
from collections.abc import Callable

from oig.cli import terminal
from oig.errors import InputError, InputWarning, OigError

SUCCESS = 0
FAILURE = 1
BAD_INPUT = 2
INTERRUPTED = 130


def exit_status_of(command: Callable[[], int]) -> int:
    """Run a command, showing its warnings and its error a line each."""
    terminal.prepare()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", InputWarning)
            warnings.showwarning = _show_warning
            status = command()
    except KeyboardInterrupt:
        status = INTERRUPTED
    except InputError as error:
        return _fail(str(error), BAD_INPUT)
    except OigError as error:
        return _fail(str(error), FAILURE)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}", FAILURE)
    except MemoryError:
        return _fail("out of memory; use a smaller instance or a machine with more", FAILURE)
    if status == INTERRUPTED:
        terminal.note("oig: interrupted")
    return status


def _fail(message: str, status: int) -> int:
    terminal.note(f"oig: error: {message}")
    return status


def _show_warning(message: Warning | str, *_origin: object, **_destination: object) -> None:
    terminal.note(f"oig: warning: {message}")
