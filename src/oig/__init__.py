"""Solve the orienteering interdiction game."""

from oig._version import __version__
from oig.errors import EngineError, InputError, InputWarning, OigError
from oig.game import Game
from oig.result import Progress, Result

__all__ = [
    "EngineError",
    "Game",
    "InputError",
    "InputWarning",
    "OigError",
    "Progress",
    "Result",
    "__version__",
]
