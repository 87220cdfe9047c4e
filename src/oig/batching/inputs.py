"""Finding the instance files of a batch, and guessing their sizes without reading them as games."""

import gzip
import os
import re
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from oig.batching import summary_csv
from oig.errors import InputError
from oig.formats.reading import is_benchmark

_SUFFIXES = (".tsp", ".atsp", ".oplib", ".op", ".vrp", ".csv", ".tsv", ".xlsx", ".geojson")
_DIMENSION = re.compile(rb"^\s*DIMENSION\s*:?\s*(\d{1,9})", re.MULTILINE | re.IGNORECASE)
_BYTES_SAMPLED = 1 << 22


def find_instances(
    paths: Iterable[Path], *, distances: Path | None, routes: Path | None = None
) -> list[Path]:
    """The files named and the instance files under the folders named, each once."""
    found: dict[Path, Path] = {}
    others = {file.resolve() for file in (distances, routes) if file}
    for path in paths:
        if path.is_dir():
            files = [file for file in _walk(path) if file.resolve() not in others]
            if not files:
                kinds = ", ".join(_SUFFIXES)
                raise InputError(f"{path}: the folder has no instance file ({kinds}); name the files instead")
        else:
            require_file(path)
            files = [path]
        for file in files:
            found.setdefault(location(file), file)
    return list(found.values())


def require_file(path: Path) -> None:
    if not path.exists():
        raise InputError(f"{path}: no such file or folder; check the path")
    if not path.is_file():
        raise InputError(f"{path}: not a regular file; a batch reads its inputs again, so save it as one")


def location(path: Path) -> Path:
    """The same for every spelling of a path. A link to a file keeps its own name."""
    return path.parent.resolve() / path.name


def instance_stem(path: Path) -> str:
    return Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem


def estimated_nodes(path: Path) -> int:
    """A TSPLIB file's DIMENSION, or a table's rows. It only orders the games, so a bad file counts 0."""
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as file:
            sample = file.read(_BYTES_SAMPLED)
    except (OSError, EOFError, zlib.error):
        return 0
    dimension = _DIMENSION.search(sample)
    return int(dimension[1]) if dimension else len(sample.splitlines()[1:])


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(
            f"{error.filename}: cannot list the folder ({error.strerror}); fix that or leave it out"
        )

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if _is_instance(path := Path(parent, name)):
                yield path


def _is_instance(path: Path) -> bool:
    name = path.name.lower().removesuffix(".gz")
    if name.startswith((".", "~$")) or not path.is_file():  # ~$ marks Excel's lock on an open workbook.
        return False
    return (
        is_benchmark(path)
        if name.endswith(".txt")
        else name.endswith(_SUFFIXES) and not summary_csv.is_summary(path)
    )
