"""What the readers find in the files, before any option turns it into a game."""

from dataclasses import dataclass, field

from oig.formats.source import Source
from oig.formats.times import WrittenHours
from oig.model.values import Floats, NodeId

EXPLICIT = "EXPLICIT"


@dataclass(frozen=True, kw_only=True)
class Instance:
    source: Source
    name: str
    ids: list[NodeId]
    # Further columns that a matrix may be labelled by, under their titles.
    other_names: dict[str, list[str]] = field(default_factory=dict)
    # A key of METRICS with the points as `geometry`, or EXPLICIT with the matrix; None if there is neither.
    metric: str | None
    geometry: Floats | None
    unit: str | None = None  # of the distances, if the file tells
    coordinates: Floats | None
    geographic: bool
    prizes: Floats | None
    costs: Floats | None = None
    service: Floats | None = None
    service_unit: str | None = None
    depot: int = 0
    end: int | None = None
    budget: float | None = None
    hours: WrittenHours | None = None
    routes: int = 1
    understood: list[str]  # phrases for the summary


@dataclass(frozen=True)
class Travel:
    """The distances of a file of their own, in the order of the instance. Infinity is no connection."""

    source: Source
    values: Floats
    unit: str | None
    understood: list[str]
