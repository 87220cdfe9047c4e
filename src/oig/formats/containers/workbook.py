"""The sheets of an .xlsx workbook, through openpyxl. It streams them, so a far-off cell costs no memory."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain, repeat
from typing import Any

import openpyxl

from oig.errors import InputError
from oig.formats import limits
from oig.formats.containers.content import SAMPLE_LINES, Content, too_idle, too_large
from oig.formats.containers.sheet import Row, Sheet, from_number, number_text
from oig.formats.source import Source
from oig.model.values import quoted

_SAMPLE_CELLS, _LEAST_SAMPLE_ROWS = 20_000, 5
_FORMULA = re.compile(rb"</(?:\w+:)?f>")
_PADDED_FORMAT = re.compile(r"00+")
# A duration of a day or more in a clock's format comes as a date, which counts from here.
_EPOCH, _LAST_DURATION = datetime.datetime(1899, 12, 31), datetime.datetime(1900, 2, 28)


def workbook_sheets(content: Content) -> list[Sheet]:
    """The visible sheets, in their order."""
    source = content.source
    data = content.data(limits.WORKBOOK_BYTES, "a workbook")
    with _guarded(source):
        has_formulas = _inspect(source, zipfile.ZipFile(io.BytesIO(data)))
        load = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
        values = load(io.BytesIO(data), data_only=True).worksheets
        formulas = load(io.BytesIO(data)).worksheets if has_formulas else repeat(None)
    pairs = [pair for pair in zip(values, formulas, strict=False) if pair[0].sheet_state == "visible"]
    if not pairs:
        raise source.error("the workbook has no visible sheet of cells; add or unhide one")
    return [
        _sheet(replace(source, part=f"sheet {quoted(pair[0].title)}", line_word="row"), *pair)
        for pair in pairs
    ]


@contextmanager
def _guarded(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about what the library would lose on saving.
            yield
    except (InputError, MemoryError):
        raise
    except Exception:  # A damaged workbook fails in many ways.
        raise source.error(
            "this is a damaged workbook, or an archive of another kind; save the sheet as CSV or .xlsx, "
            "or unpack the archive"
        ) from None


def _inspect(source: Source, archive: zipfile.ZipFile) -> bool:
    """Whether there are formulas. The stated sizes can be trusted: no part is unpacked beyond its own."""
    parts = archive.infolist()
    sheets = [part for part in parts if "worksheets/" in part.filename and part.filename.endswith(".xml")]
    held = [part for part in set(parts) - set(sheets) if part.filename.endswith((".xml", ".rels"))]
    remedy = "save the sheet as CSV"
    if sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES:
        raise too_large(source, limits.WORKBOOK_BYTES, "a workbook", remedy)
    if any(part.file_size > limits.WORKBOOK_PART_BYTES for part in held):
        raise too_large(source, limits.WORKBOOK_PART_BYTES, "a workbook's texts or styles", remedy)
    has_formulas, longest = False, limits.LINE_CHARACTERS
    for xml in map(archive.read, sheets):
        # The library holds a row whole.
        if any(
            xml.find(b"row", start, start + longest) < 0 for start in range(0, len(xml) - longest, longest)
        ):
            raise too_large(source, longest, "a workbook's row", remedy)
        has_formulas |= bool(_FORMULA.search(xml))
    return has_formulas


def _sheet(source: Source, values: Any, formulas: Any) -> Sheet:
    rows = _rows(source, values, formulas)
    sample: list[Row] = []
    cells = 0
    for row in rows:
        sample.append(row)
        cells += len(row[1])
        if len(sample) == SAMPLE_LINES or (cells > _SAMPLE_CELLS and len(sample) >= _LEAST_SAMPLE_ROWS):
            break
    return Sheet(source, sample, partial(from_number, chain(sample, rows)), trims_rows=True)


def _rows(source: Source, values: Any, formulas: Any) -> Iterator[Row]:
    for sheet in filter(None, (values, formulas)):
        sheet.reset_dimensions()  # Some programs state them wrongly.
    rows = enumerate(zip(values.rows, formulas.rows if formulas else repeat(None), strict=False), 1)
    cells = blank = 0
    while True:
        with _guarded(source):  # A row at a time, so that the guard is down while the reader works.
            for number, (row, formula_row) in rows:
                if (cells := cells + len(row)) > limits.SHEET_CELLS:
                    raise source.error(f"more than the limit of {limits.SHEET_CELLS:,} cells; save it as CSV")
                texts = list(map(_text, row, formula_row or row))
                if any(map(str.strip, texts)):
                    break
                if (blank := blank + 1) > limits.IDLE_LINES:
                    raise too_idle(source, number)
            else:
                return
        yield number, texts


def _text(cell: Any, twin: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that no spreadsheet has computed yet must not pass for an empty cell.
        return str(twin.value) if twin.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(_EPOCH, value)
    if isinstance(value, datetime.datetime) and _EPOCH <= value <= _LAST_DURATION:
        value -= _EPOCH
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
    if type(value) is int and cell.has_style and _PADDED_FORMAT.fullmatch(cell.number_format):
        return str(value).zfill(len(cell.number_format))  # as a postcode is shown
    return number_text(value)
