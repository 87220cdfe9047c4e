"""Where a result goes: checked before the solve, and written after it."""

import os
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from oig.cli import terminal
from oig.errors import InputError
from oig.formats.atomic import ensure_writable
from oig.formats.geojson import geographic_positions, write_geojson
from oig.formats.result_file import dump, write_result
from oig.model.game import Game
from oig.model.result import Result
from oig.plotting import PICTURE_SUFFIXES, ensure_drawable, plot


@dataclass(frozen=True)
class Outputs:
    """The values of --json, -o and --plot."""

    json: bool
    file: Path | None
    picture: Path | None

    def check_paths(self, inputs: Sequence[Path | None], *, sweep: bool = False) -> None:
        if self.file:
            ensure_no_input(self.file, inputs)
            ensure_writable(self.file)
            if self.file.suffix.lower() in PICTURE_SUFFIXES:
                raise InputError(f"{self.file}: -o writes JSON; use --plot for a picture")
            if sweep and is_geojson(self.file):
                raise InputError(f"{self.file}: GeoJSON shows one result; save a sweep as .json")
        if self.picture:
            ensure_no_input(self.picture, inputs)
            ensure_drawable(self.picture)
        if self.file and self.picture and _is_same_file(self.file, self.picture):
            raise InputError(f"{self.picture}: -o and --plot name one file; give each its own")

    def check_game(self, game: Game) -> None:
        if self.file and is_geojson(self.file):
            geographic_positions(game, self.file)

    def deliver(self, result: Result | list[Result], summary: list[str]) -> None:
        """Save, print and draw. Whichever of them fails, the others still happen."""
        with ExitStack() as later:
            if self.picture:
                later.callback(plot, result, self.picture)
            with _interrupts_held():
                try:
                    self._save(result)
                finally:
                    if self.json:
                        terminal.show_json(dump(result))
                    else:
                        terminal.show(*summary)

    def _save(self, result: Result | list[Result]) -> None:
        if self.file and is_geojson(self.file) and isinstance(result, Result):
            write_geojson(result, self.file)
        elif self.file:
            write_result(result, self.file)


def is_geojson(path: Path) -> bool:
    return path.suffix.lower() == ".geojson"


def ensure_no_input(output: Path, inputs: Sequence[Path | None]) -> None:
    if any(path and _is_same_file(output, path) for path in inputs):
        raise InputError(f"{output}: this is an input of the command; choose another name for the output")


def _is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:  # One of them does not exist yet.
        return os.path.realpath(first) == os.path.realpath(second)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """An impatient second Ctrl-C must not cost the result that the first one saved. A third gets through."""
    previous = signal.getsignal(signal.SIGINT)
    if (
        threading.current_thread() is not threading.main_thread()
        or previous is not signal.default_int_handler
    ):
        yield
        return
    signal.signal(signal.SIGINT, lambda *_: signal.signal(signal.SIGINT, previous))
    try:
        yield
    finally:
        was_pressed = signal.signal(signal.SIGINT, previous) is previous
    if was_pressed:
        raise KeyboardInterrupt
