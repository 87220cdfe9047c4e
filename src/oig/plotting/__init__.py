"""Pictures of results. Only the modules below this one import matplotlib."""

import importlib
import os
import warnings
from collections.abc import Sequence
from pathlib import Path

from oig.errors import InputError
from oig.formats.atomic import ensure_writable, write_atomically
from oig.model.result import Result

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def plot(result: Result | Sequence[Result], path: str | os.PathLike[str]) -> None:
    """Draw a result's map, or the curve of a sweep's list of results, in a .png, .svg or .pdf file."""
    ensure_drawable(path)
    from oig.plotting.curve import draw_curve
    from oig.plotting.game_map import draw_map
    from oig.plotting.page import render

    if isinstance(result, Result):
        picture = render(lambda: draw_map(result), _format_of(path))
    elif isinstance(result, Sequence) and result and all(isinstance(item, Result) for item in result):
        picture = render(lambda: draw_curve(result), _format_of(path))
    else:
        raise InputError("there is nothing to draw; give a result, or a sweep's list of results")
    write_atomically(path, picture)


def ensure_drawable(path: str | os.PathLike[str]) -> None:
    """Raise InputError if `plot` is bound to fail on this path. Nothing is touched."""
    if Path(path).suffix.lower() not in PICTURE_SUFFIXES:
        raise InputError(f"{os.fspath(path)}: not a picture's name; end it in .png, .svg or .pdf")
    ensure_writable(path)
    try:
        with warnings.catch_warnings(action="ignore"):  # Its older releases warn of their own dependencies.
            importlib.import_module("matplotlib.figure")
    except ImportError as error:
        raise InputError(
            'drawing needs matplotlib; install the extra "plot": pip install ".[plot]" in the oig checkout'
        ) from error


def _format_of(path: str | os.PathLike[str]) -> str:
    return Path(path).suffix.lower().removeprefix(".")
