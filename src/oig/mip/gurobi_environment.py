"""Starting Gurobi. A user's gurobi.env or gurobi.lic may give the licence, and changes no proof."""

import ctypes
import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import partial

import gurobipy as gp
from gurobipy import GRB

from oig import _core
from oig.errors import EngineError

# These take effect when the environment starts, so resetting them afterwards would be too late.
_AT_START = {"LogToConsole": 0, "OutputFlag": 0, "MemLimit": math.inf}
_PARAMETERS: dict[str, float] = {
    "OutputFlag": 0,
    "MIPGap": 0.0,  # The default gap hides whole units of prize.
    "IntFeasTol": 1e-9,
    "FeasibilityTol": 1e-9,  # It ignores a lazy cut that is violated by less, after its own scaling.
    "LazyConstraints": 1,
    "PreCrush": 1,  # User cuts need it.
}

_POLL_SECONDS = 0.01
_LEAST_WAIT_SECONDS = 1.0  # A licence on this machine gets its chance even when no time is left.


@contextmanager
def gurobi_errors() -> Iterator[None]:
    """Turns Gurobi's errors into one line. It serves as a decorator too."""
    try:
        yield
    except gp.GurobiError as error:
        if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
            raise EngineError(
                "the game is too large for this Gurobi licence; --engine highs has no limit"
            ) from None
        reason = " ".join(str(error).split()) or name_of(GRB.Error, error.errno)
        raise EngineError(f"Gurobi failed ({reason}); --engine highs needs no licence") from None


def name_of(codes: object, code: int) -> str:
    """A member of GRB.Error or GRB.Status in words."""
    names = [name for name in dir(codes) if name.isupper() and getattr(codes, name) == code]
    return names[0].lower().replace("_", " ") if names else f"code {code}"


def started_environment(clock: _core.Clock, seed: int, threads: int) -> gp.Env | None:
    """None if the clock expires first. A call to a licence server cannot be cut short: a thread makes it."""
    outcome: Future[gp.Env] = Future()

    def start() -> None:
        try:
            outcome.set_result(_start(seed, threads))
        except Exception as error:
            outcome.set_exception(error)

    reclaim_ctrl_c = _ctrl_c_keeper()
    threading.Thread(target=start, name="oig-licence", daemon=True).start()
    patience = time.monotonic() + _LEAST_WAIT_SECONDS
    while not wait([outcome], _POLL_SECONDS).done:
        reclaim_ctrl_c()
        if clock.expired and time.monotonic() > patience:
            outcome.add_done_callback(_give_back)
            return None
    return outcome.result()


def _ctrl_c_keeper() -> Callable[[], object]:
    """Gurobi takes Ctrl-C while it connects, and waits on. `signal.signal` is for the main thread only."""
    get = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    put = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(("PyOS_setsig", ctypes.pythonapi))
    return partial(put, signal.SIGINT, get(signal.SIGINT))


def _give_back(late: Future[gp.Env]) -> None:
    if late.exception() is None:
        late.result().dispose()


@gurobi_errors()
def _start(seed: int, threads: int) -> gp.Env:
    environment = gp.Env(empty=True)
    try:
        for name, setting in _AT_START.items():
            environment.setParam(name, setting)
        environment.start()
        environment.resetParams()
        for name, value in {**_PARAMETERS, "Seed": seed % GRB.MAXINT, "Threads": threads}.items():
            environment.setParam(name, value)
    except BaseException:
        environment.dispose()
        raise
    return environment
