"""The default algorithm: search the leader's tree against an estimate, and prove only the winner's reply."""

import os, time
from oig.arena import Interdiction
from oig.follower.reply import ExactReply
from oig.leader.budget import Budget
from oig.leader.incumbent import greedy_interdiction, improve_by_swaps, reply_effort
from oig.leader.tuned import TunedLeader, new_enumeration
from oig.ledger import Ledger
from oig.workspace import Workspace

# Under a time limit each phase of a round gets this share of the time that is then left.
_START_SHARE, _SWAP_SHARE, _TREE_SHARE, _REPLY_SHARE = 0.05, 0.05, 0.15, 0.7
DEBUG = os.environ.get("DEBUG")


class ExactSolver:
    def __init__(self, workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
        self._workspace, self._budget, self._ledger = workspace, budget, ledger
        self._enumeration = new_enumeration(workspace, budget)
        self._reply: ExactReply | None = None

    def log(self, what):
        if DEBUG:
            w = self._workspace
            print(
                f"  {time.perf_counter() - self.t0:7.2f} {what:8} est={self._enumeration.estimate} lb={self._ledger.lower} ub={self._ledger.upper} enum={self._enumeration.nodes} fn={w.counters.follower_nodes} pool={len(w.replies)} lp={w.engine.solver_seconds:.2f}",
                flush=True,
            )

    def solve(self, start: Interdiction) -> None:
        workspace, ledger, enumeration = self._workspace, self._ledger, self._enumeration
        self.t0 = time.perf_counter()
        with workspace.share_of_time(_START_SHARE):
            interdicted = greedy_interdiction(workspace, self._budget, start)
            enumeration.set_incumbent(
                interdicted, workspace.search_reply(interdicted, reply_effort(workspace.arena.size) // 4)[1]
            )
        self.log("greedy")
        leader = search = None
        while not ledger.closed and not workspace.clock.expired:
            with workspace.share_of_time(_SWAP_SHARE):
                improve_by_swaps(workspace, self._budget, enumeration)
                workspace.search_reply(enumeration.incumbent, reply_effort(workspace.arena.size))
            self._revise_estimate()
            self.log("swaps")
            if ledger.closed:
                break
            if leader is None or search is None or leader.too_coarse:
                leader = TunedLeader(workspace, self._budget, ledger, enumeration)
                search = workspace.engine.search(leader)
            with workspace.share_of_time(_TREE_SHARE):
                nodes_before = search.nodes
                search.run()
                workspace.counters.nodes += search.nodes - nodes_before
            self.log("tree")
            estimate = enumeration.estimate
            if not ledger.closed and not workspace.clock.expired:
                with workspace.share_of_time(_REPLY_SHARE):
                    self._reply_to_prove().run()
            self._revise_estimate()
            workspace.counters.reopenings += enumeration.estimate > estimate
            self.log("reply")
        workspace.counters.enumeration_nodes += enumeration.nodes
        workspace.counters.nodes += enumeration.nodes

    def _reply_to_prove(self) -> ExactReply:
        """The incumbent's, unless an unfinished proof has more to gain than the incumbent has over it."""
        reply, incumbent = self._reply, self._enumeration.incumbent
        if reply is not None and reply.interdicted != incumbent:
            known = self._workspace.best_known_reply(reply.interdicted)[1]
            if reply.proven or known - self._enumeration.estimate > (reply.follower.upper - known) / 2:
                reply = None
        self._reply = reply or ExactReply(self._workspace, incumbent, self._ledger.prove_upper)
        return self._reply

    def _revise_estimate(self) -> None:
        """New tours may have raised the incumbent's estimate, even above a proven value."""
        workspace, ledger = self._workspace, self._ledger
        incumbent = self._enumeration.incumbent
        ledger.prove_upper(incumbent, workspace.arena.rough_bound(incumbent))
        estimates = [
            (workspace.best_known_reply(nodes)[1], nodes) for nodes in (ledger.interdicted, incumbent)
        ]
        estimate, interdicted = min(estimates, key=lambda pair: pair[0])
        self._enumeration.set_incumbent(interdicted, estimate)
