"""A game's distances, from coordinates or from a file of their own, and its service times in their unit."""

import hashlib
from dataclasses import dataclass

import numpy as np

from oig.formats.cells.durations import SECONDS_IN
from oig.formats.instance import EXPLICIT, Instance
from oig.formats.metrics import HUNDREDTHS, PLANE, SPHERE, TENTHS, matrix_from_points
from oig.formats.source import Source
from oig.formats.travel.reader import read_travel
from oig.model.display import counted, number
from oig.model.matrix import Matrix, adopted_matrix, first_bad_distance
from oig.model.values import Floats

_METRIC_WORDS = {
    SPHERE: "great circles",
    PLANE: "straight lines",
    EXPLICIT: "the file's matrix",
    TENTHS: "straight lines, rounded down to one decimal",
    HUNDREDTHS: "straight lines, rounded down to two decimals",
}


@dataclass(frozen=True)
class Distances:
    source: Source
    matrix: Matrix
    unit: str | None
    points: Floats | None  # that gave the matrix
    understood: list[str]

    def summary(self) -> list[str]:
        values = self.matrix.values
        missing = 0 if self.points is not None else sum(int(np.isinf(row).sum()) for row in values)
        return [
            *self.understood,
            f"in {self.unit}" if self.unit else "unit not stated",
            "directed" if self.matrix.directed else "symmetric",
            f"no connection for {counted(missing, 'ordered pair')}" if missing else "",
        ]


def distances_of(
    instance: Instance, file: Source | None, symmetrize: str | None, speed: float | None
) -> Distances:
    source, unit, points = instance.source, instance.unit, None
    if file:
        travel = read_travel(file, instance, symmetrize=bool(symmetrize))
        source, unit, matrix = travel.source, travel.unit, adopted_matrix(travel.values, symmetrize)
        understood = [source.path.name, source.part, *travel.understood]
    else:
        assert instance.metric is not None and instance.geometry is not None
        understood = [_METRIC_WORDS.get(instance.metric, f"by the formula {instance.metric}")]
        if instance.metric == EXPLICIT:
            matrix = adopted_matrix(instance.geometry, symmetrize)
        else:
            matrix, points = matrix_from_points(instance.metric, instance.geometry), instance.geometry
    if symmetrize and points is None:
        understood.append(f"the {symmetrize} of both directions")
    if speed is not None:
        if unit in SECONDS_IN:
            raise source.error(f"the travel is in {unit} already; leave out --speed")
        understood.append(f"at {number(speed)}{f' {unit}' if unit else ''} an hour")
        matrix, unit = _in_minutes(source, matrix, speed), "minutes"
    return Distances(source, matrix, unit, points, understood)


def _in_minutes(source: Source, matrix: Matrix, speed: float) -> Matrix:
    digest = hashlib.sha256(matrix.digest() + np.array(speed, "<f8").tobytes()).digest()
    values = matrix.values
    values *= 60
    values /= speed
    if first_bad_distance(values):
        raise source.error(f"at a speed of {number(speed)} the times are too large; check --speed")
    return Matrix(values, digest, matrix.directed)


def service_of(instance: Instance, distances: Distances) -> tuple[Floats | None, str]:
    """The service in the unit of the travel where both are known, and what the summary says of that."""
    service, own, wanted = instance.service, instance.service_unit, distances.unit
    if service is None or not service.any() or own == wanted:
        return service, ""
    if own in SECONDS_IN and wanted in SECONDS_IN:
        return service * SECONDS_IN[own] / SECONDS_IN[wanted], f"service converted from {own} to {wanted}"
    is_length = wanted not in SECONDS_IN and (wanted is not None or distances.points is not None)
    if is_length and (own in SECONDS_IN or (own is None and wanted is not None and instance.geographic)):
        instance.source.warn(
            f"the service{f', in {own},' if own else ''} is added to "
            f"distances{f' in {wanted}' if wanted else ''}; "
            "give --speed to have travel, service and budget in minutes"
        )
    return service, f"service in {own}" if own else ""
