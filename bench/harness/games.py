"""The sets of games: the paper's, OPLib's, and any files."""

import argparse
import itertools
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench.harness.command import Arguments
from bench.harness.runs import Case
from oig import InputError
from oig.batching.inputs import estimated_nodes, find_instances, instance_stem

KNOWN = Path(__file__).parents[1] / "known"
PAPER_VARIANTS = list(itertools.product(("unit", "random"), (5, 8)))


def add_known_option(parser: argparse.ArgumentParser, table: str) -> None:
    text = f"the games and their known values; default bench/known/{table}"
    parser.add_argument("--known", type=Path, default=KNOWN / table, metavar="FILE", help=text)


def paper_games(arguments: Arguments) -> Iterator[Case]:
    for name, entry in _table(arguments.known).items():
        path = _find(f"{name}.tsp", arguments.data)
        for column, (prizes, q) in enumerate(PAPER_VARIANTS):
            known = {key: figures[column] for key, figures in entry.items() if key != "nodes"}
            yield Case(name=name, path=path, nodes=entry["nodes"], prizes=prizes, budgets=(q,), known=known)


def oplib_games(arguments: Arguments) -> Iterator[Case]:
    for instance, entry in _table(arguments.known).items():
        for generation, optimum in entry["optimum"].items():
            name = f"{instance}-{generation}-50"
            path = _find(f"{name}.oplib", arguments.data)
            yield Case(name=name, path=path, nodes=entry["nodes"], known={"optimum": optimum})


def file_games(arguments: Arguments) -> Iterator[Case]:
    """Each instance file with each prize scheme."""
    for path in find_instances(arguments.data, distances=None):
        nodes = estimated_nodes(path)
        for prizes in arguments.prizes or [None]:
            yield Case(name=instance_stem(path), path=str(path.absolute()), nodes=nodes, prizes=prizes)


def _table(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise InputError(f"{path}: {error}; lay it out like the tables in {KNOWN}") from None


def _find(name: str, data: list[Path]) -> str:
    """The file, plain or gzipped as TSPLIB is distributed; or else where it is expected."""
    names = (name, f"{name}.gz")
    places = [path for path in data if path.name in names] + [path / name for path in data for name in names]
    return str(next(filter(Path.is_file, places), places[0]).absolute())
