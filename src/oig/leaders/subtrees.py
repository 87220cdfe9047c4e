"""Enumerates the leader's subtrees in instalments, so that a false estimate spoils little work."""

import math
from collections.abc import Callable

from oig import _core
from oig.leaders.incumbent import reply_effort
from oig.mip.arrays import Fixings
from oig.search.workspace import Workspace

# Some of a subtree's interdictions, and a value that none of them is below.
Part = tuple[Fixings, float]

_INSTALMENT_NODES = 1000

# An instalment with more nodes behind it ends at a better incumbent, which may yet prove false.
_PATIENCE = 50


class Subtrees:
    """`test_estimate` is told how many nodes have been searched since its last call, and may raise it."""

    def __init__(
        self, workspace: Workspace, contest: _core.Contest, test_estimate: Callable[[int], None]
    ) -> None:
        self._clock, self._node_limit = workspace.clock, workspace.tuning.enumeration_nodes
        self._kicks = reply_effort(workspace.arena.size)
        self._contest, self._test_estimate = contest, test_estimate
        self._untested_nodes = 0

        # Should the estimate rise, only the parts that were finished against a lower one are searched again.
        self._finished: dict[bytes, list[Part]] = {}

    def explore(self, decisions: Fixings) -> list[Part]:
        """A partition of the subtree. It is one part unless the node limit or the clock ran out."""
        contest = self._contest
        parts = self._finished.pop(decisions.tobytes(), [(decisions, -math.inf)])
        nodes_left = self._node_limit
        while (index := self._first_open(parts)) is not None:
            if nodes_left <= 0 or self._clock.expired:
                return parts
            nodes_before = contest.nodes
            pieces = contest.explore(
                parts[index][0], min(nodes_left, _INSTALMENT_NODES), self._kicks, _PATIENCE
            )
            parts[index : index + 1] = [
                (piece, contest.level if done else -math.inf) for piece, done in pieces
            ]
            nodes_left -= contest.nodes - nodes_before
            self._untested_nodes += contest.nodes - nodes_before
            if self._untested_nodes >= _INSTALMENT_NODES:
                self._test_estimate(self._untested_nodes)
                self._untested_nodes = 0
        self._finished[decisions.tobytes()] = parts
        return [(decisions, min((level for _, level in parts), default=contest.estimate))]

    def _first_open(self, parts: list[Part]) -> int | None:
        estimate = self._contest.estimate
        return next((index for index, (_, level) in enumerate(parts) if level < estimate), None)
