"""From an instance file and the reading options to a game."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from oig.errors import InputError
from oig.formats import paper_rules
from oig.formats.csv_matrix import read_matrix
from oig.formats.csv_rows import look_ahead
from oig.formats.csv_table import read_table
from oig.formats.instance import EXPLICIT, Instance
from oig.formats.metrics import TSPLIB_METRICS, matrix_from_points
from oig.formats.source import FilePath, Source
from oig.formats.tsplib import read_tsplib
from oig.model.game import Game, Origin
from oig.model.matrix import Matrix, adopted_matrix
from oig.model.nodes import IdIndex, listed
from oig.model.values import NodeId, amount, quoted

SYMMETRIZE_RULES = ("mean", "max")
_TSPLIB_SUFFIXES = (".tsp", ".atsp", ".oplib", ".op", ".vrp", ".hcp", ".sop", ".tour")
_TSPLIB_LINE = re.compile(r"\s*(DIMENSION\s*:?\s*\d+\s*$|EDGE_WEIGHT_|NODE_COORD_SECTION)", re.IGNORECASE)


def read(
    path: FilePath,
    *,
    interdictions: float = 0,
    budget: float | None = None,
    budget_ratio: float | None = None,
    prizes: str | None = None,
    depot: NodeId | None = None,
    end: NodeId | None = None,
    protect: Iterable[NodeId] = (),
    distances: FilePath | None = None,
    symmetrize: str | None = None,
) -> Game:
    """Read a game from a TSPLIB, OPLib or CSV file, which may be compressed with gzip.

    Args:
        interdictions: The leader's budget: a count, or a total cost if the nodes have costs.
        budget: The follower's length limit. Default: the file's COST_LIMIT, else a `budget_ratio` of 0.5.
        budget_ratio: The budget as a share of the optimal TSP tour, rounded up. Only for TSPLIB's own maps.
        prizes: "unit" or "random", the paper's schemes. Default: the file's prizes, else "unit".
        depot: An id as the file spells it. Default: the file's depot, else its first node.
        end: The id at which the route ends, or "any". Default: it returns to the depot.
        protect: The ids of nodes that cannot be interdicted.
        distances: A CSV matrix that takes the place of the file's own distances.
        symmetrize: "mean" or "max", to merge the two directions of a matrix. Default: as it stands.

    Raises:
        InputError: With one line that names the file, the place and the remedy.
    """
    options = ReadOptions(
        interdictions=interdictions,
        budget=budget,
        budget_ratio=budget_ratio,
        prizes=prizes,
        depot=depot,
        end=end,
        protect=(protect,) if isinstance(protect, str) else tuple(listed(protect, "protect")),
        distances=None if distances is None else Source.at(distances),
        symmetrize=symmetrize,
    )
    return build_game(read_instance(Source.at(path), options), options)


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    interdictions: float
    budget: float | None
    budget_ratio: float | None
    prizes: str | None
    depot: NodeId | None
    end: NodeId | None
    protect: tuple[NodeId, ...]
    distances: Source | None
    symmetrize: str | None

    def __post_init__(self) -> None:
        amount(self.interdictions, "the interdiction budget")
        for value, what in ((self.budget, "the budget"), (self.budget_ratio, "the budget ratio")):
            if value is not None:
                amount(value, what)
        if self.budget is not None and self.budget_ratio is not None:
            raise InputError("--budget and --budget-ratio both set the budget; give one of them")
        for choice, known, flag in (
            (self.prizes, paper_rules.PRIZE_SCHEMES, "--prizes"),
            (self.symmetrize, SYMMETRIZE_RULES, "--symmetrize"),
        ):
            if choice is not None and not (isinstance(choice, str) and choice in known):
                raise InputError(f"{flag} is {quoted(choice)}; give {' or '.join(known)}")


def read_instance(source: Source, options: ReadOptions) -> Instance:
    with source.lines() as lines:
        sample, lines = look_ahead(lines)
        if not sample:
            raise source.error("the file is empty; give a TSPLIB file or a CSV table")
        is_tsplib = any(_TSPLIB_LINE.match(text) for _, text in sample)
        if is_tsplib or source.unpacked_name.suffix.lower() in _TSPLIB_SUFFIXES:
            return read_tsplib(source, lines)
        return read_table(
            source, sample, lines, needs_prizes=not options.prizes, needs_coordinates=not options.distances
        )


def build_game(instance: Instance, options: ReadOptions) -> Game:
    game = build_game_silently(instance, options)
    instance.source.release_warnings()
    if options.distances:
        options.distances.release_warnings()
    return game


def build_game_silently(instance: Instance, options: ReadOptions) -> Game:
    source, index = instance.source, IdIndex(instance.ids)
    with source.blamed():
        depot = instance.depot if options.depot is None else index.position(options.depot, "depot")
        end = options.end if options.end in (None, "any") else index.position(options.end, "end")
        protected = [index.position(node, "protected node") for node in options.protect]
    scheme, prizes = options.prizes, instance.prizes
    if scheme or prizes is None:
        scheme = scheme or "unit"
        prizes = paper_rules.scheme_prizes(scheme, len(instance.ids), depot)
    matrix = _matrix(instance, options)
    budget = _budget(instance, matrix, options)
    origin = Origin(
        prize_scheme=scheme,
        distances_file=_relative_path(options.distances.path, source.path) if options.distances else None,
        symmetrize=options.symmetrize if options.distances or instance.metric == EXPLICIT else None,
    )
    with source.blamed():
        return Game(
            matrix,
            prizes,
            budget,
            options.interdictions,
            depot=depot,
            end=end,
            costs=instance.costs,
            service=instance.service,
            protected=protected,
            ids=instance.ids,
            name=instance.name,
            coordinates=instance.coordinates,
            geographic=instance.geographic,
            _origin=origin,
        )


def _matrix(instance: Instance, options: ReadOptions) -> Matrix:
    if options.distances:
        values = read_matrix(options.distances, instance.ids)
        return adopted_matrix(values, options.symmetrize)
    assert instance.metric is not None and instance.geometry is not None
    if instance.metric == EXPLICIT:
        return adopted_matrix(instance.geometry, options.symmetrize)
    return matrix_from_points(instance.metric, instance.geometry)


def _budget(instance: Instance, matrix: Matrix, options: ReadOptions) -> float:
    if options.budget is not None:
        return options.budget
    ratio = options.budget_ratio
    if ratio is None and instance.budget is not None:
        return instance.budget
    is_tsplib = instance.metric in (*TSPLIB_METRICS, EXPLICIT) and not options.distances
    length = paper_rules.optimal_tour_length(instance, matrix) if is_tsplib else None
    if length is None:
        need = "there is no budget, and the default" if ratio is None else "--budget-ratio"
        raise instance.source.error(
            f"{need} needs the published optimal tour of an unaltered TSPLIB instance; "
            "give the follower's length limit with --budget"
        )
    return paper_rules.ratio_budget(paper_rules.DEFAULT_BUDGET_RATIO if ratio is None else ratio, length)


def _relative_path(matrix: Path, instance: Path) -> str:
    """Relative to the instance's folder, so that the two files can move together."""
    target = matrix.parent.resolve() / matrix.name
    try:
        return Path(os.path.relpath(target, instance.parent.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return target.as_posix()
