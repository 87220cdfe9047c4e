"""The exact follower's side of the default method: it proves the incumbent's estimate, or raises it."""

import math

from oig import _core
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction
from oig.leaders.tuning import ExactTuning
from oig.seam.follower import Proof


class Verifier:
    def __init__(self, problem: LeaderProblem, enumeration: _core.Enumeration) -> None:
        self._problem, self._enumeration = problem, enumeration
        self._proof: Proof | None = None
        self._interdicted: Interdiction = ()  # What the proof is a reply to.
        self._contenders: list[Interdiction] = []  # The incumbents that have had a hard look.
        self._tested: Interdiction | None = None  # The incumbent whose estimate stood at its last test.

    @property
    def is_on_incumbent(self) -> bool:
        return self._tested == self._enumeration.incumbent

    @property
    def turn_nodes(self) -> int:
        """The winner's reply must be proven in any case, and a loser's had better be refuted early."""
        estimate, ledger = self._enumeration.estimate, self._problem.ledger
        is_behind = ledger.upper - estimate > estimate - ledger.lower
        haste = ExactTuning.follower_haste if is_behind and self._problem.clock.remaining < math.inf else 1
        return haste * ExactTuning.turn_nodes // ExactTuning.enumerated_per_follower_node

    def test_at_root(self) -> bool:
        """Says whether the estimate stands."""
        problem, incumbent = self._problem, self._enumeration.incumbent
        if incumbent not in self._contenders:
            rival = min((problem.known_reply(nodes).value for nodes in self._contenders), default=math.inf)
            with problem.workspace.share_of_time(ExactTuning.look_share):
                problem.search_reply(incumbent, problem.effort // ExactTuning.test_effort_divisor, rival)
            self._contenders.append(incumbent)
        self._revise_estimate()
        stands = self._work(ExactTuning.root_share, 0)
        self._tested = self._enumeration.incumbent
        return stands or self._problem.is_over

    def go_on(self, most_nodes: float) -> None:
        stands = self._work(ExactTuning.reply_share, most_nodes)
        self._problem.workspace.counters.reopenings += not stands
        if not stands and most_nodes == math.inf:
            self._tested = None

    def _work(self, share: float, most_nodes: float) -> bool:
        estimate = self._enumeration.estimate
        if not self._problem.is_over:
            with self._problem.workspace.share_of_time(share):
                self._proof_to_go_on_with().run(most_nodes)
        self._revise_estimate()
        return self._enumeration.estimate <= estimate

    def _proof_to_go_on_with(self) -> Proof:
        """The incumbent's, unless time is short and an unfinished proof has more to gain than it."""
        problem, proof, incumbent = self._problem, self._proof, self._enumeration.incumbent
        if proof is not None and self._interdicted != incumbent:
            known = problem.known_reply(self._interdicted).value
            lead = known - self._enumeration.estimate
            time_to_start_over = proof.seconds < problem.clock.remaining / 4
            if proof.finished or time_to_start_over or lead > (proof.upper - known) / 2:
                proof = None
        if proof is None:
            self._proof = proof = problem.proof(incumbent)
            self._interdicted = incumbent
        # A reply that matches the best proven value rules its interdiction out, and needs no proof.
        proof.enough = math.inf if self._interdicted == problem.ledger.interdicted else problem.ledger.upper
        return proof

    def _revise_estimate(self) -> None:
        """New replies may have raised the incumbent's estimate, even above a proven value."""
        problem, incumbent = self._problem, self._enumeration.incumbent
        problem.ledger.prove_upper(incumbent, problem.follower.rough_bound(problem.values(incumbent)))
        estimates = [
            (nodes, problem.known_reply(nodes).value)
            for nodes in (problem.ledger.interdicted, *self._contenders, incumbent)
        ]
        self._enumeration.set_incumbent(*min(estimates, key=lambda pair: pair[1]))
