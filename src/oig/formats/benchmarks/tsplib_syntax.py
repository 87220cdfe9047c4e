"""The syntax of a TSPLIB file: keys with values, and sections of numbers."""

import re
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from oig.formats import limits
from oig.formats.containers.content import too_idle
from oig.formats.source import Line, Source
from oig.model.matrix import MAX_NODES, require_size_limit
from oig.model.values import LARGEST_NUMBER, Floats, first_bad_amount, quoted

WEIGHTS = "EDGE_WEIGHT_SECTION"
_KEYWORD = re.compile(r"([A-Za-z][\w-]*)\s*(:?)\s*(.*)")
_BATCH_CHARACTERS = 100_000
_REMARKS = ("COMMENT", "NAME")
_READ_KEYS = ("TYPE", "DIMENSION", "COST_LIMIT", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT")
_NODE_SECTIONS = ("NODE_COORD_SECTION", "NODE_SCORE_SECTION", "DISPLAY_DATA_SECTION")
_LONGEST_TEXT = 1000  # characters that are kept of a line outside the matrix
_MOST_NAMES = 1000  # of keys and sections


@dataclass
class Section:
    line: int
    rows: list[Line] = field(default_factory=list)


@dataclass
class Document:
    """The parts of a file, in whatever order it has them. The matrix is kept as one run of numbers."""

    source: Source
    keys: dict[str, Line] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)
    weights: "array[float]" = field(default_factory=lambda: array("d"))
    has_eof: bool = False
    unread_characters: int = 0

    def word(self, key: str) -> str | None:
        """A key's value without the remark that may follow it."""
        words = self.keys[key][1].upper().split() if key in self.keys else []
        return words[0] if words else None

    def line(self, key: str) -> int | None:
        return self.keys[key][0] if key in self.keys else None

    def dimension(self) -> int:
        word = self.word("DIMENSION")
        if word is None:
            raise self.source.error("there is no DIMENSION; add a line 'DIMENSION : n' with the node count")
        if not (digits := re.fullmatch(r"0*([1-9]\d{0,30})(\.0*)?", word)):
            raise self.source.error(
                f"DIMENSION is {quoted(word)}; give the number of nodes, 1 or more", self.line("DIMENSION")
            )
        require_size_limit(int(digits[1]), self.source.place(self.line("DIMENSION")))
        return int(digits[1])

    def number(self, token: str, line: int | None, what: str, *, signed: bool = False) -> float:
        try:
            value = float(token)
        except ValueError:
            value = float("nan")
        if not (-LARGEST_NUMBER if signed else 0) <= value <= LARGEST_NUMBER:
            remedy = "give a finite number" + ("" if signed else " of 0 or more")
            remedy += ", with a decimal point and no commas" if "," in token else ""
            raise self.source.error(f"{what} is {quoted(token)}; {remedy}", line)
        return value


def parse(source: Source, lines: Iterable[Line]) -> Document:
    document = Document(source)
    section: str | None = None
    idle = 0
    for number, raw in lines:
        text = raw.strip()
        is_data = section == WEIGHTS and text[:1].isdigit()
        if not is_data and (idle := idle + bool(text)) > limits.IDLE_LINES:
            raise too_idle(source, number)
        if len(document.keys) + len(document.sections) > _MOST_NAMES:
            raise source.error(f"over {_MOST_NAMES:,} keys and sections; give a TSPLIB file", number)
        if not text or text.startswith("#"):
            continue
        if not raw.endswith("\n") and section and text[-1].isdigit() and not text.endswith("-1"):
            source.warn("the file stops without EOF or a line end; check that it is complete", number)
        if section and text[0].isdigit():
            _add_row(document, section, (number, text))
            continue
        keyword = _KEYWORD.fullmatch(text)
        key, colon, value = (keyword[1].upper(), keyword[2], keyword[3]) if keyword else ("", "", "")
        if key == "EOF":
            document.has_eof = True
            break
        if key.endswith("_SECTION"):
            section = _open_section(document, key, number)
            if value:
                _add_row(document, section, (number, value))
        elif colon or key in _READ_KEYS + _REMARKS:
            _add_key(document, key, (number, value[:_LONGEST_TEXT]))
            section = None
        elif section:
            _add_row(document, section, (number, text))
        elif not keyword and document.keys and re.match(r"[-+]?\d\S*+(\s++[-+.\d]\S*+)*+$", text):
            raise source.error("numbers outside any section; add the section's name above them", number)
    if WEIGHTS in document.sections:
        _convert_weights(document)
    return document


def _open_section(document: Document, name: str, line: int) -> str:
    if name in document.sections:
        raise document.source.error(f"a second {name}; keep one", line)
    document.sections[name] = Section(line)
    return name


def _add_key(document: Document, key: str, value: Line) -> None:
    first = document.keys.setdefault(key, value)
    if key in _READ_KEYS and first[1] != value[1]:
        raise document.source.error(f"{key} has another value on line {first[0]}; keep one", value[0])
    if key == "DIMENSION":
        document.dimension()


def _add_row(document: Document, section: str, row: Line) -> None:
    rows = document.sections[section].rows
    if section == WEIGHTS:
        rows.append(row)
        document.unread_characters += len(row[1])
        if document.unread_characters > _BATCH_CHARACTERS:
            _convert_weights(document)
    elif len(rows) <= MAX_NODES + 1:  # More could only be in a section that is ignored.
        rows.append((row[0], " ".join(row[1].split(maxsplit=20)[:20])[:_LONGEST_TEXT]))
        if section in _NODE_SECTIONS:
            require_size_limit(len(rows) - (row[1] == "-1"), document.source.place(row[0]))


def _convert_weights(document: Document) -> None:
    """Turn the matrix's waiting lines into numbers, so that its text is never held whole."""
    section = document.sections[WEIGHTS]
    values = _valid_weights(" ".join(text for _, text in section.rows))
    if values is None:
        tokens = ((line, token) for line, text in section.rows for token in text.split())
        values = np.array([document.number(token, line, "a distance") for line, token in tokens])
    document.weights.frombytes(values.tobytes())
    section.rows.clear()
    document.unread_characters = 0
    if len(document.weights) > MAX_NODES**2:
        require_size_limit(MAX_NODES + 1, document.source.place(section.line))


def _valid_weights(text: str) -> Floats | None:
    if not text.encode().translate(None, b"0123456789 \t"):
        # The usual case, and ten times faster. A number too large for an integer comes out as the largest.
        integers = np.fromstring(text, dtype=np.int64, sep=" ")
        return integers.astype(np.float64) if integers.max(initial=0) < 2**53 else None
    try:
        values = np.fromiter(map(float, text.split()), np.float64)
    except ValueError:
        return None
    return None if first_bad_amount(values) else values
