"""The one place where input files are opened and unpacked, and where messages get their place."""

import gzip
import io
import os
import warnings
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from oig.errors import InputError, InputWarning
from oig.formats.encodings import INVISIBLE, detect_encoding, mend

FilePath = str | os.PathLike[str]
Line = tuple[int, str]

_GZIP = b"\x1f\x8b"
_WORKBOOKS_AND_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HEAD_BYTES = 1 << 20


@dataclass(frozen=True)
class Source:
    """An input file."""

    path: Path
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
        return name if line is None else f"{name}, line {line}"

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
    def blamed(self) -> Iterator[None]:
        """Put the file's name before the errors of code that knows nothing of files."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    @contextmanager
    def lines(self) -> Iterator[Iterator[Line]]:
        """The numbered lines, read as they are needed so that a huge file can be refused at once."""
        try:
            with io.BufferedReader(io.FileIO(self.path), _HEAD_BYTES) as file:
                stream: io.BufferedReader[Any] = file
                if file.peek().startswith(_GZIP):
                    stream = io.BufferedReader(gzip.GzipFile(fileobj=file), _HEAD_BYTES)
                if stream.peek().startswith(_WORKBOOKS_AND_ARCHIVES):
                    raise self.error(
                        "this is a workbook or a zip archive; save the sheet as CSV, or unpack it"
                    )
                encoding = detect_encoding(stream.peek())
                with io.TextIOWrapper(stream, encoding, errors="surrogateescape") as text:
                    yield self._numbered(text, encoding)
        except FileNotFoundError:
            raise self.error("no such file; check the path") from None
        except IsADirectoryError:
            raise self.error("this is a folder; give a file") from None
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise self.error("the compressed file is truncated or damaged; copy it again") from None
        except UnicodeError:
            raise self.error("the text is truncated or damaged; save the file again as UTF-8") from None
        except OSError as error:
            raise self.error(
                f"cannot read the file ({error.strerror}); check the path and its rights"
            ) from None

    def _numbered(self, text: Iterable[str], encoding: str) -> Iterator[Line]:
        warned = False
        for number, line in enumerate(text, 1):
            if "\0" in line:
                raise self.error("this is not plain text; give a TSPLIB, CSV or result file", number)
            if not line.isascii():
                line, is_doubtful = mend(line, encoding)
                if is_doubtful and not warned:
                    warned = True
                    self.warn("read as Windows-1252; if names look wrong, save the file as UTF-8", number)
            yield number, line.strip(INVISIBLE)
