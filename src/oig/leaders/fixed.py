"""The leader with no choice: only the reply to the ledger's interdiction is sought."""

from oig.leaders.problem import LeaderProblem
from oig.leaders.tuning import ReplyTuning


def solve_reply(problem: LeaderProblem) -> None:
    """Bounds the reply from both sides."""
    workspace, ledger = problem.workspace, problem.ledger
    interdicted = ledger.interdicted

    def note(bound: float) -> None:
        ledger.prove_upper(interdicted, bound)
        ledger.prove_lower(problem.known_reply(interdicted).value)

    if workspace.setting is None:
        with workspace.share_of_time(ReplyTuning.search_share):
            problem.search_reply(interdicted, problem.effort)
    note(ledger.upper)
    if not problem.is_over:
        workspace.counters.follower_solves += 1
        problem.follower.proof(problem.values(interdicted), note, 0.0).run()
        note(ledger.upper)
