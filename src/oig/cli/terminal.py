"""Writing to the two standard streams, whatever their encoding and whether or not anyone still reads."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from oig.model.display import printable


def prepare() -> None:
    """Make a character that the terminal lacks an escape, not an error."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # Closed by the caller, as in `oig ... 2>&-`.
            setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding="utf-8"))
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(*lines: str) -> None:
    """Write lines of a result to standard output."""
    with _flushed(sys.stdout):
        sys.stdout.write("".join(f"{printable(line)}\n" for line in lines))


def show_json(document: str) -> None:
    """Write JSON, which must be ASCII so that no terminal's encoding changes it, to standard output."""
    show(*document.splitlines())


def note(line: str) -> None:
    """Write a line of progress, a warning or an error to standard error."""
    write_to_stderr(f"{printable(line)}\n")


def write_to_stderr(text: str) -> None:
    """Write text as it is. A solve is not worth losing because its progress cannot be shown."""
    with suppress(OSError), _flushed(sys.stderr):
        sys.stderr.write(text)


@contextmanager
def _flushed(stream: TextIO) -> Iterator[None]:
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python flushes again at exit, and would complain there about the text left in the buffer.
        discard = os.open(os.devnull, os.O_WRONLY)
        os.dup2(discard, stream.fileno())
        os.close(discard)
        if not isinstance(error, BrokenPipeError):  # A reader such as `head` may stop when it likes.
            raise OSError(error.errno, error.strerror, "standard output") from error
