"""How the paper makes a game of a TSPLIB map: its prize schemes, and its budget."""

import math
from fractions import Fraction

import numpy as np

from oig.formats.instance import Instance
from oig.formats.optimal_tours import BY_FINGERPRINT, BY_NAME, FINGERPRINT_DIGITS
from oig.model.matrix import Matrix
from oig.model.values import Floats

PRIZE_SCHEMES = ("unit", "random")
DEFAULT_BUDGET_RATIO = 0.5


def scheme_prizes(scheme: str, size: int, depots: list[int]) -> Floats:
    prizes = np.ones(size)
    if scheme == "random":
        prizes += (7141 * np.arange(1, size + 1) + 73) % 100
    prizes[depots] = 0
    return prizes


def optimal_tour_length(instance: Instance, matrix: Matrix) -> int | None:
    """The published length, if this is an unaltered TSPLIB map."""
    fingerprint = matrix.digest().hex()[:FINGERPRINT_DIGITS]
    if fingerprint in BY_FINGERPRINT:
        return BY_FINGERPRINT[fingerprint]
    size, length = BY_NAME.get(instance.name, (0, None))
    if size != len(instance.ids) or instance.metric != "EUC_2D":
        return None
    instance.source.warn(
        f"the budget rests on the published optimal tour of {instance.name}, {length}; that the file is "
        "unaltered cannot be verified, so give --budget if it was changed"
    )
    return length


def ratio_budget(ratio: float, tour_length: int) -> int:
    # Through its text, 0.55 is exactly 55/100; as a float it is a little more, and can round up too far.
    return math.ceil(Fraction(str(ratio)) * tour_length)
