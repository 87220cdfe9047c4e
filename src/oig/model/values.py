"""Single values on their way in (validation) and out (JSON and messages)."""

import math
from collections.abc import Hashable, Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from oig.errors import InputError

Floats = NDArray[np.float64]
NodeId = int | str

# Far beyond any real data, and small enough that no sum or square overflows.
LARGEST_NUMBER = 1e100
_LONGEST_QUOTE = 60


def plain(number: float) -> float:
    """The number as a Python int if it is whole, so that it prints without a decimal point."""
    number = float(number)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def quoted(value: object) -> str:
    """A user's value, made safe for a one-line message: short, with control characters escaped."""
    text = repr(value.item() if isinstance(value, np.generic) else value)
    text = text.replace("\n", " ")
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."


def amount(value: Any, what: str) -> float:
    """A finite number of 0 or more."""
    is_number = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    if not is_number or value != value or not 0 <= value <= LARGEST_NUMBER:
        raise InputError(f"{what} is {quoted(value)}; give a finite number of 0 or more")
    return math.fabs(value)


def own_array(values: ArrayLike, what: str) -> Floats:
    """A private float copy, which later edits of the original cannot reach."""
    try:
        # Asking for the mask first spares every run the import of numpy.ma.
        if np.iscomplexobj(values) or (hasattr(values, "_mask") and np.ma.is_masked(values)):
            raise TypeError
        array = np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be an array of real numbers, with rows of equal length") from None
    array += 0.0  # turns -0.0 into 0.0, which would hash differently
    return array


def first_bad_amount(values: Floats) -> tuple[int, ...] | None:
    """The index of the first entry that is negative, NaN or too large."""
    if values.size == 0 or (values.min() >= 0 and values.max() <= LARGEST_NUMBER):
        return None
    flat = np.argmin((values >= 0) & (values <= LARGEST_NUMBER))
    return tuple(int(index) for index in np.unravel_index(flat, values.shape))


def first_repeat(items: Iterable[Hashable]) -> tuple[int, int] | None:
    """The positions of the first item that occurs twice."""
    seen: dict[Hashable, int] = {}
    for position, item in enumerate(items):
        if seen.setdefault(item, position) != position:
            return seen[item], position
    return None
