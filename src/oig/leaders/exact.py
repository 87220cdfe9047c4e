"""The default algorithm: search the leader's tree against an estimate, and prove only the winner's reply."""

import math
import random

from oig.followers.tour.network import Interdiction
from oig.followers.tour.reply import ExactReply
from oig.leaders.bound import climb_towards
from oig.leaders.incumbent import greedy_interdiction, improve_by_swaps, new_contest, reply_effort
from oig.leaders.ledger import Ledger
from oig.leaders.rules import Budget
from oig.leaders.subtrees import Subtrees
from oig.leaders.tuned import TunedLeader
from oig.mip.interface import Search
from oig.search.workspace import Workspace

# Under a time limit, each phase gets this share of the time that is then left.
_START_SHARE, _SWAP_SHARE, _CLIMB_SHARE = 0.03, 0.04, 0.05
_ROOT_SHARE, _TREE_SHARE, _REPLY_SHARE = 0.5, 0.5, 0.7

# At this pace the reply's proof takes somewhat less time than the enumeration beside it.
_ENUMERATED_PER_FOLLOWER_NODE = 80

_MOST_ROOT_TESTS = 4


class ExactSolver:
    def __init__(self, workspace: Workspace, budget: Budget, ledger: Ledger, start: Interdiction) -> None:
        self._workspace, self._budget, self._ledger = workspace, budget, ledger
        self._draws = random.Random(workspace.options.seed)
        with workspace.share_of_time(_START_SHARE):
            interdicted = greedy_interdiction(workspace, budget, start)
            workspace.search_reply(interdicted, reply_effort(workspace.arena.size) // 4)
        self._contest = new_contest(workspace, budget, interdicted)
        enumerates = workspace.tuning.enumeration_nodes > 0
        self._subtrees = Subtrees(workspace, self._contest, self._keep_pace) if enumerates else None
        self._tree: tuple[TunedLeader, Search] | None = None
        self._reply: ExactReply | None = None

    def solve(self) -> None:
        counters = self._workspace.counters
        while not self._is_over():
            self._improve_incumbent()
            if not self._is_over():
                self._search_leader()
            self._test_estimate(_REPLY_SHARE, math.inf)
        counters.enumeration_nodes += self._contest.nodes
        counters.nodes += self._contest.nodes

    def _is_over(self) -> bool:
        return self._ledger.closed or self._workspace.clock.expired

    def _improve_incumbent(self) -> None:
        """A search against too low an estimate must be redone, so the follower's LP tests it first."""
        for _ in range(_MOST_ROOT_TESTS):
            with self._workspace.share_of_time(_SWAP_SHARE):
                improve_by_swaps(self._workspace, self._budget, self._contest, self._draws)
            self._revise_estimate()
            estimate = self._contest.estimate
            self._work_on_reply(_ROOT_SHARE, most_nodes=0)
            if self._contest.estimate == estimate or self._is_over():
                return

    def _search_leader(self) -> None:
        workspace = self._workspace
        if self._tree is None or self._tree[0].too_coarse:
            leader = TunedLeader(workspace, self._budget, self._ledger, self._contest, self._subtrees)
            self._tree = leader, workspace.engine.search(leader)
        search = self._tree[1]
        nodes_before = search.nodes
        with workspace.share_of_time(self._leader_share()):
            finished = search.run()
        workspace.counters.nodes += search.nodes - nodes_before
        if not finished:
            with workspace.share_of_time(_CLIMB_SHARE):
                climb_towards(self._contest.estimate, workspace, self._budget, self._ledger)

    def _leader_share(self) -> float:
        """The leader gets less where the follower's part of the gap is the greater."""
        estimate, ledger = self._contest.estimate, self._ledger
        leader_gap = min(estimate - ledger.lower, self._budget.most_taken(self._workspace.arena.prizes) / 2)
        return _TREE_SHARE if leader_gap >= ledger.upper - estimate else _TREE_SHARE / 5

    def _keep_pace(self, enumerated_nodes: int) -> None:
        """The winner's reply must be proven in any case, and a loser's had better be refuted early."""
        if self._reply is not None and self._reply.interdicted == self._contest.incumbent:
            self._test_estimate(_ROOT_SHARE, enumerated_nodes // _ENUMERATED_PER_FOLLOWER_NODE)
        else:
            self._improve_incumbent()

    def _test_estimate(self, share: float, most_nodes: float) -> None:
        estimate = self._contest.estimate
        self._work_on_reply(share, most_nodes)
        self._workspace.counters.reopenings += self._contest.estimate > estimate

    def _work_on_reply(self, share: float, most_nodes: float) -> None:
        if not self._is_over():
            with self._workspace.share_of_time(share):
                self._reply_to_prove().run(most_nodes)
        self._revise_estimate()

    def _reply_to_prove(self) -> ExactReply:
        """The incumbent's, unless time is short and an unfinished proof has more to gain than it."""
        reply, incumbent = self._reply, self._contest.incumbent
        if reply is not None and reply.interdicted != incumbent:
            known = self._workspace.best_known_reply(reply.interdicted)[1]
            lead = known - self._contest.estimate
            time_to_start_over = reply.seconds < self._workspace.clock.remaining / 4
            if reply.finished or time_to_start_over or lead > (reply.follower.upper - known) / 2:
                reply = None
        self._reply = reply = reply or ExactReply(self._workspace, incumbent, self._ledger.prove_upper)
        # A reply that matches the best proven value rules its interdiction out, and needs no proof.
        reply.follower.enough = (
            math.inf if reply.interdicted == self._ledger.interdicted else self._ledger.upper
        )
        return reply

    def _revise_estimate(self) -> None:
        """New tours may have raised the incumbent's estimate, even above a proven value."""
        workspace, ledger = self._workspace, self._ledger
        incumbent = self._contest.incumbent
        ledger.prove_upper(incumbent, workspace.arena.rough_bound(incumbent))
        estimates = [
            (workspace.best_known_reply(nodes)[1], nodes) for nodes in (ledger.interdicted, incumbent)
        ]
        estimate, interdicted = min(estimates, key=lambda pair: pair[0])
        self._contest.set_incumbent(interdicted, estimate)
