"""The sheets of a file of any kind, and the choice of the one to read."""

from collections.abc import Callable
from typing import Any

from oig.formats import limits
from oig.formats.containers.content import Content
from oig.formats.containers.delimited import splittings
from oig.formats.containers.json_text import json_sheet, load_json
from oig.formats.containers.lists import list_sheet
from oig.formats.containers.sheet import Sheet


def sheets_of(content: Content, remedy: str) -> list[Sheet]:
    """A workbook's sheets, or a text under each possible delimiter. `remedy` says which JSON is read."""
    if content.kind == "workbook":
        from oig.formats.containers.workbook import workbook_sheets  # Its library is slow to import.

        return workbook_sheets(content)
    if content.kind == "json":
        return [json_sheet(content.source, load_json(content, limits.JSON_PLACES_BYTES, remedy), remedy)]
    return [list_sheet(content)] if content.kind == "lists" else splittings(content)


def choose(sheets: list[Sheet], score: Callable[[Sheet], Any], fits: Callable[[Sheet], bool]) -> Sheet:
    """Of a workbook the first sheet that fits. Else the one with the best score, the first of equals.

    Both judge by the sample alone: a sheet with a slip further down gets its error, and is not passed over.
    """
    fitting = [sheet for sheet in sheets if sheet.source.part and fits(sheet)]
    if len(fitting) > 1:
        other = fitting[1].source.part
        fitting[0].source.warn(f"this sheet is read, though {other} would fit too; put first the one to read")
    return fitting[0] if fitting else max(sheets, key=score)
