"""Solve the orienteering interdiction game."""

from oig._version import __version__
from oig.checking import CheckReport, check
from oig.errors import EngineError, InputError, InputWarning, OigError
from oig.formats.reading import read
from oig.formats.result_file import read_results, write_result
from oig.game import Game
from oig.result import Progress, Result

__all__ = [
    "CheckReport",
    "EngineError",
    "Game",
    "InputError",
    "InputWarning",
    "OigError",
    "Progress",
    "Result",
    "__version__",
    "check",
    "read",
    "read_results",
    "write_result",
]
