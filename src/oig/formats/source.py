"""The one place where input files are opened, unpacked and decoded, and where messages get their place."""

import codecs
import gzip
import io
import os
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from oig.errors import InputError, InputWarning

FilePath = str | os.PathLike[str]
Line = tuple[int, str]

_GZIP = b"\x1f\x8b"
_WORKBOOKS_AND_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKED_ENCODINGS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
}
_HEAD_BYTES = 64
# A byte-order mark, which joined files have in the middle too, and the end-of-file mark of DOS.
_INVISIBLE = "\ufeff\x1a"


@dataclass(frozen=True)
class Source:
    """An input file."""

    path: Path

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
        warnings.warn(f"{self.place(line)}: {message}", InputWarning, stacklevel=2)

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
            with self.path.open("rb") as file:
                stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
                encoding = self._encoding(stream.peek(_HEAD_BYTES)[:_HEAD_BYTES])
                with io.TextIOWrapper(stream, encoding, errors="surrogateescape") as text:
                    yield ((number, self._decoded(line, number)) for number, line in enumerate(text, 1))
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

    def _encoding(self, head: bytes) -> str:
        if head.startswith(_WORKBOOKS_AND_ARCHIVES):
            raise self.error("this is a workbook or a zip archive; save the sheet as CSV, or unpack it")
        for marks, encoding in _MARKED_ENCODINGS.items():
            if head.startswith(marks):
                return encoding
        # In UTF-16 without a mark, every other byte of ASCII text is zero.
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if abs(even - odd) > len(head) // 4:
            return "utf-16-be" if even > odd else "utf-16-le"
        return "utf-8"

    def _decoded(self, line: str, number: int) -> str:
        if "\0" in line:
            raise self.error("this is not text; give a TSPLIB, CSV or result file", number)
        if not line.isascii():
            try:
                line.encode()
            except UnicodeEncodeError:
                line = self._as_windows_1252(line.encode(errors="surrogateescape"), number)
        return line.strip(_INVISIBLE)

    def _as_windows_1252(self, line: bytes, number: int) -> str:
        try:
            return line.decode("cp1252")
        except UnicodeDecodeError:
            raise self.error("the text is neither UTF-8 nor Windows-1252; save it as UTF-8", number) from None
