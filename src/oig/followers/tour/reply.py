"""The follower's best reply to one interdiction, with its proof."""

import math
import time
from collections.abc import Callable
from functools import cached_property

from oig.followers.tour.formulation import Follower
from oig.followers.tour.network import Interdiction
from oig.followers.tour.priced import PricedFollower
from oig.followers.tour.tuned import TunedFollower
from oig.mip.interface import Search
from oig.search.workspace import Workspace

# On a larger map an LP with every edge could not even be built within a time limit.
_MOST_NODES_UNPRICED = 400


def _formulation(workspace: Workspace) -> type[Follower]:
    if workspace.setting is None:
        return TunedFollower
    return Follower if workspace.arena.size <= _MOST_NODES_UNPRICED else PricedFollower


class ExactReply:
    """A proof that can be paused. With a `floor`, it need not find a best reply that is worth no more."""

    def __init__(
        self,
        workspace: Workspace,
        interdicted: Interdiction,
        on_bound: Callable[[Interdiction, float], None],
        floor: float = 0.0,
    ) -> None:
        self._workspace = workspace
        self.interdicted = interdicted
        self.finished = False
        self.seconds = 0.0
        # The paper's follower starts from nothing but the floor.
        known = workspace.best_known_reply(interdicted)[0] if workspace.setting is None else []
        self.follower = _formulation(workspace)(
            workspace, interdicted, known, floor, lambda bound: on_bound(interdicted, bound)
        )
        on_bound(interdicted, self.follower.upper)
        workspace.counters.follower_solves += 1

    @cached_property
    def _search(self) -> Search:
        return self._workspace.engine.search(self.follower)

    def run(self, most_nodes: float = math.inf) -> bool:
        """Goes on until the clock expires, or until (True) the proof is complete or abandoned."""
        if not self.finished and not self._workspace.clock.expired:
            start, nodes_before = time.perf_counter(), self._search.nodes
            self.finished = self._search.run(most_nodes)
            self._workspace.counters.follower_nodes += self._search.nodes - nodes_before
            self.seconds += time.perf_counter() - start
        return self.finished
