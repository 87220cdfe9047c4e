"""The package's exceptions and its warning. Each message is one line."""


class OigError(Exception):
    """The base of every error that the package raises."""


class InputError(OigError, ValueError):
    """A file, an array or an option that does not describe a game."""


class EngineError(OigError):
    """The LP or MIP engine failed, or its licence does not cover the game."""


class InputWarning(UserWarning):
    """The input was accepted, but part of it was ignored or could not be verified."""
