"""What every container yields: rows of cells, each cell a text."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import dropwhile

from oig.formats.source import Source

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Sheet:
    """`rows(n)` gives the rows that are not blank from number n on, once. `sample` has the first few."""

    source: Source
    sample: list[Row]
    rows: Callable[[int], Iterator[Row]]
    # None where the container knows its cells and its numbers, which then have a decimal point.
    delimiter: str | None = None
    # Whether a row simply ends at its last filled cell, so that a short one is no sign of damage.
    trims_rows: bool = False
    # The columns whose role the container's own format fixes.
    fixed_roles: dict[str, int] = field(default_factory=dict)


def from_number(rows: Iterable[Row], first: int) -> Iterator[Row]:
    return dropwhile(lambda row: row[0] < first, rows)


def number_text(value: float) -> str:
    """A typed number as a cell: exact, and a whole one as an id would be spelled."""
    return (
        str(int(value))
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e16
        else str(value)
    )
