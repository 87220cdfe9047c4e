"""An input file, and the one place where messages about it get their position."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from oig.errors import InputError, InputWarning

FilePath = str | os.PathLike[str]
Line = tuple[int, str]


@dataclass(frozen=True)
class Source:
    """An input file, or with `part` one sheet of it. A copy made by `replace` shares the warnings."""

    path: Path
    # To rebuild the game of a stored result: whatever has been read otherwise since is read as it was then.
    format_1: bool = False
    part: str = ""
    line_word: str = "line"
    _warnings: list[str] = field(default_factory=list, compare=False)

    @classmethod
    def at(cls, path: FilePath) -> "Source":
        if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
            raise InputError(f"expected the path of a file, not this {type(path).__name__}")
        return cls(Path(path))

    @property
    def unpacked_name(self) -> Path:
        return Path(self.path.stem if self.path.suffix.lower() == ".gz" else self.path.name)

    def place(self, line: int | None = None) -> str:
        name = str(self.path) if str(self.path).isprintable() else repr(str(self.path))
        return ", ".join(filter(None, (name, self.part, f"{self.line_word} {line}" if line else "")))

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.place(line)}: {message}")

    def warn(self, message: str, line: int | None = None) -> None:
        """Hold a warning back until the input is accepted, so that a bad file gets just its one line."""
        self._warnings.append(f"{self.place(line)}: {message}")

    def release_warnings(self) -> None:
        for message in dict.fromkeys(self._warnings):
            warnings.warn(message, InputWarning, stacklevel=4)
        self._warnings.clear()

    @contextmanager
    def blamed(self, line: int | None = None) -> Iterator[None]:
        """Put the file's name before the errors of code that knows nothing of files."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error), line) from None

    @contextmanager
    def excused(self, consequence: str) -> Iterator[None]:
        """Turn an error about this file into a warning."""
        try:
            yield
        except InputError as error:
            self._warnings.append(f"{error}; {consequence}")
