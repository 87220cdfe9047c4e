"""Branch-and-cut engines. Each imports its solver only when it is chosen."""

from oig import _core
from oig.errors import EngineError
from oig.mip.interface import Engine


def load_engine(name: str, clock: _core.Clock, seed: int) -> Engine:
    if name == "highs":
        from oig.mip.highs import HighsEngine

        return HighsEngine(clock)
    try:
        from oig.mip.gurobi import GurobiEngine
    except ImportError as error:
        raise EngineError(
            f"Gurobi cannot be loaded ({error}); install gurobipy or use --engine highs"
        ) from None
    return GurobiEngine(clock, seed)
