"""What both players work with: the clock, the engine and the counts."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from oig import _core
from oig.crew import Crew
from oig.mip import load_engine
from oig.model.options import Options
from oig.model.settings import Setting
from oig.seam.counters import Counters

# A phase shorter than this would spend its time on starting up.
_SHORTEST_PHASE = 0.2


@dataclass(frozen=True)
class Accelerators:
    """The default method's heuristic parts. Tests turn them off, so that the exact parts do the work."""

    reply_search: bool = True
    enumeration: bool = True


class Workspace:
    def __init__(self, options: Options, clock: _core.Clock, accelerators: Accelerators) -> None:
        self.options = options
        self.setting = None if options.setting is None else Setting(options.setting)
        self.accelerators = accelerators
        self.clock = clock
        self.crew = Crew(options.threads)
        self.engine = load_engine(options.engine, clock, options.seed, self.crew)
        self.counters = Counters()

    def seed_of(self, member: int) -> int:
        return (self.options.seed + (member << 48)) % 2**64

    @contextmanager
    def share_of_time(self, share: float) -> Iterator[None]:
        """Lets the clock expire early, after this share of the time that is left."""
        remaining = self.clock.remaining
        deadline = time.perf_counter() + remaining
        self.clock.allow(max(share * remaining, min(remaining, _SHORTEST_PHASE)))
        try:
            yield
        finally:
            self.clock.allow(deadline - time.perf_counter())
