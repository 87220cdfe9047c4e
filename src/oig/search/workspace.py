"""What the parts of a solve share, and what a sweep carries from one budget to the next."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from oig import _core
from oig.followers.tour.network import Arena, Interdiction, Tour
from oig.mip import load_engine
from oig.model.game import Game
from oig.model.options import Options
from oig.model.settings import Setting
from oig.seam.counters import Counters

_CUT_POOL_SIZE = 5000

# A phase shorter than this would spend its time on starting up.
_SHORTEST_PHASE = 0.2


@dataclass(frozen=True)
class Tuning:
    """The default algorithm's accelerators. Tests turn them off, so that the exact parts do the work."""

    tour_search: bool = True
    enumeration_nodes: int = 20_000


class Workspace:
    def __init__(self, game: Game, options: Options, clock: _core.Clock, tuning: Tuning) -> None:
        self.arena = Arena(game)
        self.options = options
        self.setting = None if options.setting is None else Setting(options.setting)
        self.tuning = tuning
        self.clock = clock
        self.engine = load_engine(options.engine, clock, options.seed)
        self.replies = _core.Replies(self.arena.core, clock, options.seed % 2**64, tuning.tour_search)
        pooled = self.setting is None or self.setting.cut_pool
        self.separation = _core.Separation(_CUT_POOL_SIZE if pooled else 0)
        self.counters = Counters()

    def best_known_reply(self, interdicted: Interdiction) -> tuple[Tour, float]:
        return self.replies.find(self.arena.shares(interdicted), math.inf, 0, 0)

    def search_reply(self, interdicted: Interdiction, kicks: int) -> tuple[Tour, float]:
        return self.replies.find(self.arena.shares(interdicted), math.inf, 8, kicks)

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
