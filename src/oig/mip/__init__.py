"""Branch-and-cut engines. Each imports its solver only when it is chosen."""

import warnings

from oig import _core
from oig.crew import Crew
from oig.errors import EngineError, InputWarning
from oig.mip.interface import Engine


def load_engine(name: str, clock: _core.Clock, seed: int, crew: Crew) -> Engine:
    if name == "gurobi" and (engine := _gurobi(clock, seed, crew)):
        return engine
    # If Gurobi was asked for, the clock has expired: this engine solves nothing, and the bounds hold.
    from oig.mip.highs import HighsEngine

    return HighsEngine(clock, crew)


def _gurobi(clock: _core.Clock, seed: int, crew: Crew) -> Engine | None:
    try:
        from oig.mip.gurobi import GurobiEngine
        from oig.mip.gurobi_environment import started_environment
    except ImportError as error:
        raise EngineError(
            f"Gurobi cannot be loaded ({error}); install gurobipy or use --engine highs"
        ) from None
    if (environment := started_environment(clock, seed, crew.size)) is not None:
        return GurobiEngine(clock, environment)
    message = (
        "Gurobi's licence server did not answer in time, so nothing was searched; --engine highs needs none"
    )
    warnings.warn(message, InputWarning, stacklevel=1)
    return None
