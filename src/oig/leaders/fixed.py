"""The leader with no choice: only the reply to the ledger's interdiction is sought."""

from oig.leaders.problem import LeaderProblem
from oig.leaders.tuning import ReplyTuning


def solve_reply(problem: LeaderProblem) -> None:
    """Bounds the reply from both sides."""
    workspace, ledger = problem.workspace, problem.ledger
    interdicted = ledger.interdicted

    if workspace.setting is None:
        with workspace.share_of_time(ReplyTuning.search_share):
            problem.search_together(interdicted, problem.effort // ReplyTuning.effort_divisor)
    ledger.prove_lower(problem.known_reply(interdicted).value)
    if problem.is_over:
        return

    def note(bound: float) -> None:
        ledger.prove_upper(interdicted, bound)
        ledger.prove_lower(proof.best.value)

    workspace.counters.follower_solves += 1
    proof = problem.follower.proof(problem.values(interdicted), note, 0.0)
    proof.run()
    note(proof.upper)
