"""Solve the orienteering interdiction game."""

from typing import TYPE_CHECKING

from oig._version import __version__
from oig.checking import CheckReport, check
from oig.errors import EngineError, InputError, InputWarning, OigError
from oig.formats.geojson import write_geojson
from oig.formats.reading import read
from oig.formats.result_file import read_results, write_result
from oig.game import Game
from oig.options import GeneticParameters
from oig.plotting import plot
from oig.result import Progress, Result
from oig.solving import evaluate, solve, sweep

if TYPE_CHECKING:
    from oig.batching.running import batch

__all__ = [
    "CheckReport",
    "EngineError",
    "Game",
    "GeneticParameters",
    "InputError",
    "InputWarning",
    "OigError",
    "Progress",
    "Result",
    "__version__",
    "batch",
    "check",
    "evaluate",
    "plot",
    "read",
    "read_results",
    "solve",
    "sweep",
    "write_geojson",
    "write_result",
]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Imported on first use, which spares every other command the modules for processes and threads.
        if name != "batch":
            raise AttributeError(f"module 'oig' has no attribute {name!r}")
        from oig.batching.running import batch

        return batch

    def __dir__() -> list[str]:
        return [*globals(), "batch"]
