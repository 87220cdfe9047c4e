"""Ways in which people save one table."""

import csv
import gzip
import io
import re
import warnings

import openpyxl
import pytest

import oig

# These tests solve nothing, so any budget will do. Every other warning is a failure.
STRICT = pytest.mark.filterwarnings("error", "ignore:.*no place is in reach")


def delimited(rows, delimiter=",", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **{"lineterminator": "\n"} | dialect).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    """The bytes of an .xlsx file. A cell may be a pair of a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1):
                value, shown = cell if isinstance(cell, tuple) else (cell, None)
                written = sheet.cell(row, column, value)
                written.number_format = shown or written.number_format
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _each_cell(rows, change):
    return [[change(cell) for cell in row] for row in rows]


def _typed(cell):
    return float(cell) if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", cell) else cell or None


def _with_decimal_comma(cell):
    return cell.replace(".", ",") if re.fullmatch(r"-?\d+\.\d+", cell) else cell


SAVINGS = {
    "tabs": lambda rows: delimited(rows, "\t"),
    "semicolons and decimal commas": lambda rows: delimited(_each_cell(rows, _with_decimal_comma), ";"),
    "bars, all quoted": lambda rows: delimited(rows, "|", quoting=csv.QUOTE_ALL),
    "utf-16 and crlf": lambda rows: delimited(rows, "\t", lineterminator="\r\n").encode("utf-16"),
    "gzip and a mark": lambda rows: gzip.compress(delimited(rows).encode("utf-8-sig")),
    "titles in capitals": lambda rows: delimited([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "empty rows": lambda rows: "\n" + delimited(rows).replace("\n", "\n\n,,\n"),
    "empty columns": lambda rows: delimited([["", *row, "", ""] for row in rows]),
    "a title": lambda rows: "Survey of the north, spring\n\n" + delimited(rows),
    "a workbook of texts": lambda rows: workbook(Data=_each_cell(rows, lambda cell: cell or None)),
    "a workbook with notes": lambda rows: workbook(
        Notes=[["Read me"], ["Collected in spring"]], Data=[["Survey"], [], *_each_cell(rows, _typed)]
    ),
}


def rows_of(text):
    return list(csv.reader(text.splitlines()))


def read_with_warnings(*arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        game = oig.read(*arguments, **options)
    return game, " ".join(str(warning.message) for warning in caught)
