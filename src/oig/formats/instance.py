"""What a reader finds in an instance file, before any option turns it into a game."""

from dataclasses import dataclass

from oig.formats.source import Source
from oig.model.values import Floats, NodeId

EXPLICIT = "EXPLICIT"


@dataclass(frozen=True, kw_only=True)
class Instance:
    source: Source
    name: str
    ids: list[NodeId]
    # A key of METRICS with the points as `geometry`, or EXPLICIT with the matrix; None if there is neither.
    metric: str | None
    geometry: Floats | None
    coordinates: Floats | None
    geographic: bool
    prizes: Floats | None
    costs: Floats | None = None
    service: Floats | None = None
    depot: int = 0
    budget: float | None = None
