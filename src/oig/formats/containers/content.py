"""The one place where input files are opened, unpacked and decoded. Each is read once, so a pipe will do."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from itertools import chain
from typing import Any, Literal

from oig.errors import InputError
from oig.formats import limits
from oig.formats.containers.encodings import INVISIBLE, detect_encoding, mend
from oig.formats.source import Line, Source

SAMPLE_LINES = 100

_GZIP, _ZIP, _OLD_WORKBOOK = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BEST_GZIP_RATIO = 1032
_CHUNK = 1 << 20
_HEAD_CHARACTERS = 4096
_SAMPLE_WIDTH = 20_000
_FILLER = ' \t,;|"\n'
_JSON = re.compile(r'\s*+(?:\[\s*+)*+\{\s*+["}]|\s*+(?:\[\s*+){3}')
LIST_OF_LISTS = re.compile(r"^[ \t]*+(?:[\w.\[\]\"' ]++=\s*+)?(?:[\w.]++\(\s*+)?\[(?=\s*+\[)", re.MULTILINE)


@contextmanager
def opened(source: Source) -> Iterator["Content"]:
    try:
        with io.BufferedReader(io.FileIO(source.path), _CHUNK) as file:
            is_packed = file.peek().startswith(_GZIP)
            if _unpacked_size(file, is_packed) > limits.FILE_BYTES:
                raise too_large(source, limits.FILE_BYTES, "a file")
            yield Content(
                source, io.BufferedReader(gzip.GzipFile(fileobj=file), _CHUNK) if is_packed else file
            )
    except FileNotFoundError:
        raise source.error("no such file; check the path") from None
    except IsADirectoryError:
        raise source.error("this is a folder; give a file") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise source.error("the compressed file is truncated or damaged; copy it again") from None
    except UnicodeError:
        raise source.error("the text is truncated or damaged; save the file again as UTF-8") from None
    except OSError as error:
        raise source.error(
            f"cannot read the file ({error.strerror}); check the path and its rights"
        ) from None


def too_large(source: Source, limit: int, what: str, remedy: str = "use a part of the map") -> InputError:
    return source.error(
        f"more than the limit of {limit // limits.MEGABYTE:,} MB for {what}, unpacked; {remedy}"
    )


def too_idle(source: Source, line: int) -> InputError:
    return source.error(f"more than the limit of {limits.IDLE_LINES:,} lines without data; remove them", line)


def too_long(source: Source, line: int) -> InputError:
    return source.error(
        f"more than the limit of {limits.LINE_CHARACTERS:,} characters in a line; check the file's line ends",
        line,
    )


def _unpacked_size(file: "io.BufferedReader[Any]", is_packed: bool) -> int:
    """Exact only near the limit. Unpacking takes seconds where parsing up to the limit would take minutes."""
    size = os.fstat(file.fileno()).st_size
    if is_packed and file.seekable() and size * _BEST_GZIP_RATIO > limits.FILE_BYTES:
        size, unpacked = 0, gzip.GzipFile(fileobj=file)
        while size <= limits.FILE_BYTES and (chunk := unpacked.read(_CHUNK)):
            size += len(chunk)
        file.seek(0)
    return size


class Content:
    """An open file. Take it as `lines`, as `chunks` of text or as `data`, and only once."""

    def __init__(self, source: Source, stream: "io.BufferedReader[Any]") -> None:
        self.source, self._stream = source, stream
        head = stream.peek()
        if head.startswith(_OLD_WORKBOOK):
            raise source.error("this is an .xls workbook, or has a password; save the sheet as CSV or .xlsx")
        self._encoding = detect_encoding(head)
        self._text = io.TextIOWrapper(stream, self._encoding, errors="surrogateescape")
        self._lines = self._numbered()
        self._has_warned = False
        start = head[:_HEAD_CHARACTERS].decode(self._encoding, errors="ignore").lstrip(INVISIBLE)
        self.kind: Literal["workbook", "json", "lists", "text"] = "text"
        if head.startswith(_ZIP):
            self.kind = "workbook"
        elif _JSON.match(start):
            self.kind = "json"
        elif LIST_OF_LISTS.search(start):
            self.kind = "lists"

    @cached_property
    def sample(self) -> list[Line]:
        """The first lines with any content, to detect a form by. `lines` still gives them."""
        head: list[Line] = []
        sample: list[Line] = []
        characters = 0
        for number, text in self._lines:
            head.append((number, text))
            characters += len(text)
            if text.strip(_FILLER):
                sample.append((number, text[:_SAMPLE_WIDTH]))
            if len(sample) == SAMPLE_LINES or characters > 4 * limits.LINE_CHARACTERS:
                break
        self._lines = chain(head, self._lines)
        return sample

    def lines(self) -> Iterator[Line]:
        """The numbered lines, read as they are needed so that a huge file can be refused at once."""
        return self._lines

    def chunks(self, limit: int, what: str) -> Iterator[str]:
        size = 0
        while chunk := self._text.read(_CHUNK):
            if (size := size + len(chunk)) > limit:
                raise too_large(self.source, limit, what, "save it as CSV, or use a part of the map")
            yield self._cleaned(chunk, None)

    def data(self, limit: int, what: str) -> bytes:
        data = b"".join(self._stream.read(_CHUNK) for _ in range(limit // _CHUNK + 1))
        if len(data) > limit:
            raise too_large(self.source, limit, what)
        return data

    def _numbered(self) -> Iterator[Line]:
        size = blank = 0
        for number, line in enumerate(iter(partial(self._text.readline, limits.LINE_CHARACTERS + 1), ""), 1):
            text = self._cleaned(line, number)
            if len(line) > limits.LINE_CHARACTERS:
                raise too_long(self.source, number)
            if (size := size + len(line)) > limits.FILE_BYTES:  # Only a pipe gets here.
                raise too_large(self.source, limits.FILE_BYTES, "a file")
            # A file may have a blank line after each of its rows.
            blank += not text.strip(_FILLER).strip()
            if 2 * blank - number > limits.IDLE_LINES:
                raise too_idle(self.source, number)
            yield number, text

    def _cleaned(self, text: str, line: int | None) -> str:
        if "\0" in text:
            raise self.source.error("this is not plain text; give a CSV, .xlsx, JSON or TSPLIB file", line)
        if not text.isascii():
            text, is_doubtful = mend(text, self._encoding)
            if is_doubtful and not self._has_warned:
                self._has_warned = True
                self.source.warn("read as Windows-1252; if names look wrong, save the file as UTF-8", line)
        return text.strip(INVISIBLE)
