"""The default algorithm: search the leader's tree against an estimate, and prove only the winner's reply."""

import math, os, time
from oig.arena import Interdiction
from oig.follower.reply import ExactReply
from oig.leader.budget import Budget
from oig.leader.incumbent import greedy_interdiction, reply_effort
from oig.leader.tuned import TunedLeader, new_contest
from oig.ledger import Ledger
from oig.workspace import Workspace

# Under a time limit each phase of a round gets this share of the time that is then left.
_START_SHARE, _SWAP_SHARE, _TREE_SHARE, _REPLY_SHARE = 0.05, 0.05, 0.15, 0.7
if os.environ.get("LONLY"): _TREE_SHARE = _SWAP_SHARE = 1
DEBUG = os.environ.get("DEBUG")


class ExactSolver:
    def __init__(self, workspace: Workspace, budget: Budget, ledger: Ledger) -> None:
        self._workspace, self._budget, self._ledger = workspace, budget, ledger
        self._contest = new_contest(workspace, budget)
        self._reply: ExactReply | None = None

    def log(self, what):
        if DEBUG:
            w = self._workspace
            print(
                f"  {time.perf_counter() - self.t0:7.2f} {what:8} est={self._contest.estimate} lb={self._ledger.lower} ub={self._ledger.upper} enum={self._contest.nodes} fn={w.counters.follower_nodes} pool={len(w.replies)} lp={w.engine.solver_seconds:.2f}",
                flush=True,
            )

    def solve(self, start: Interdiction) -> None:
        workspace, ledger, contest = self._workspace, self._ledger, self._contest
        self.t0 = time.perf_counter()
        with workspace.share_of_time(_START_SHARE):
            interdicted = greedy_interdiction(workspace, self._budget, start)
            contest.set_incumbent(
                interdicted, workspace.search_reply(interdicted, reply_effort(workspace.arena.size) // 4)[1]
            )
        self.log("greedy")
        leader = search = None
        while not ledger.closed and not workspace.clock.expired:
            with workspace.share_of_time(_SWAP_SHARE):
                contest.swap(int(float(os.environ.get("PAT", 300))), int(reply_effort(workspace.arena.size) * float(os.environ.get("SWAPEFFORT", 0.25))))
                workspace.search_reply(contest.incumbent, reply_effort(workspace.arena.size))
            self._revise_estimate()
            self.log("swaps")
            if ledger.closed:
                break
            if self._reply is None and os.environ.get("EARLY"):
                with workspace.share_of_time(0.3):
                    self._reply_to_prove().run()
                self._revise_estimate()
                self.log("early")
                continue
            if leader is None or search is None or leader.too_coarse:
                leader = TunedLeader(workspace, self._budget, ledger, contest)
                search = workspace.engine.search(leader)
            with workspace.share_of_time(_TREE_SHARE):
                nodes_before = search.nodes
                search.run()
                workspace.counters.nodes += search.nodes - nodes_before
            self.log("tree")
            if os.environ.get("LONLY"): break
            estimate = contest.estimate
            if not ledger.closed and not workspace.clock.expired:
                with workspace.share_of_time(_REPLY_SHARE):
                    self._reply_to_prove().run()
            self._revise_estimate()
            workspace.counters.reopenings += contest.estimate > estimate
            self.log("reply")
        workspace.counters.enumeration_nodes += contest.nodes
        workspace.counters.nodes += contest.nodes

    def _reply_to_prove(self) -> ExactReply:
        """The incumbent's, unless an unfinished proof has more to gain than the incumbent has over it."""
        reply, incumbent = self._reply, self._contest.incumbent
        if reply is not None and reply.interdicted != incumbent:
            known = self._workspace.best_known_reply(reply.interdicted)[1]
            if reply.finished or known - self._contest.estimate > (reply.follower.upper - known) / 2:
                reply = None
        self._reply = reply or ExactReply(self._workspace, incumbent, self._ledger.prove_upper)
        self._reply.follower.enough = self._ledger.upper if self._reply.interdicted != self._ledger.interdicted else math.inf
        return self._reply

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
