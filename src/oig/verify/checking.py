"""Re-verifying a result from its game alone. Nothing here is shared with the search."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from numbers import Integral

import numpy as np

from oig.model.game import Game
from oig.model.result import STATUSES, Result, StoredResult
from oig.model.tolerances import ROUNDING, VALUE_TOLERANCE
from oig.model.values import Floats, first_repeat, plain, quoted

# The solver sums in another order, so a little more than its own allowance is accepted.
_SLACK = 1 + 4 * ROUNDING


@dataclass(frozen=True)
class CheckReport:
    """Plain sentences on what holds, what is false, and what only a new search could confirm."""

    verified: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)
    not_verified: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Whether nothing was found to be false."""
        return not self.failed

    def _judge(self, faults: list[str], otherwise: str) -> None:
        self.failed.extend(faults)
        if not faults:
            self.verified.append(otherwise)


def check(result: Result) -> CheckReport:
    """Verify that the play is legal, that its figures are right, and that its claims agree with each other.

    The bounds rest on a search, which this does not repeat: the report lists them as not verified.
    """
    report = CheckReport(failed=_foreign_nodes(result))
    if report.ok:
        _check_interdiction(result, report)
        _check_route(result, report)
        _check_length(result, report)
        _check_value(result, report)
        _check_claims(result, report)
    if report.ok:
        _check_bounds(result, report)
    return report


def _foreign_nodes(result: Result) -> list[str]:
    foreign: list[object] = list(result.unknown_nodes) if isinstance(result, StoredResult) else []
    foreign += [
        node
        for node in (*result.interdicted, *result.tour)
        if not (isinstance(node, Integral) and 0 <= int(node) < result.game.size)
    ]
    return [f"The result names the node {quoted(node)}, which is not in the game." for node in foreign]


def _check_interdiction(result: Result, report: CheckReport) -> None:
    game, nodes = result.game, result.interdicted
    cost = plain(math.fsum(game.costs[node] for node in set(nodes)))
    faults = [
        f"The protected node {_name(game, node)} is interdicted."
        for node in sorted(set(nodes) & set(game.protected))
    ]
    if repeat := first_repeat(nodes):
        faults.append(f"The node {_name(game, nodes[repeat[0]])} is interdicted twice.")
    if cost > game.interdictions * _SLACK:
        faults.append(f"The interdiction costs {cost}, over the leader's budget of {game.interdictions}.")
    spared = ", and spares the protected nodes" if game.protected else ""
    report._judge(
        faults, f"The interdiction costs {cost}, within the leader's budget of {game.interdictions}{spared}."
    )


def _check_route(result: Result, report: CheckReport) -> None:
    game, tour = result.game, list(result.tour)
    faults = []
    ending = ""
    if tour[:1] != [game.depot]:
        faults.append(f"The tour does not start at the depot, {_name(game, game.depot)}.")
    if isinstance(game.end, int):
        ending = f", ends at {_name(game, game.end)}"
        if tour[-1:] != [game.end]:
            faults.append(f"The tour does not end at {_name(game, game.end)}.")
    if repeat := first_repeat(tour):
        faults.append(f"The tour visits {_name(game, tour[repeat[0]])} twice.")
    report._judge(faults, f"The tour starts at the depot{ending} and visits no node twice.")


def _check_length(result: Result, report: CheckReport) -> None:
    game = result.game
    length, budget = plain(_length(game, list(result.tour))), plain(game.budget)
    faults = []
    if missing := [leg for leg in _legs(game, list(result.tour)) if game.distances[leg] == math.inf]:
        start, end = (_name(game, node) for node in missing[0])
        report.failed.append(f"The tour goes from {start} to {end}, and there is no such connection.")
        return
    if length > budget * _SLACK:
        faults.append(f"The tour's length is {length}, over the follower's budget of {budget}.")
    if not _equal(length, result.tour_length):
        faults.append(f"The tour's length is {length}, not the stated {plain(result.tour_length)}.")
    report._judge(faults, f"The tour's length is {length:.12g}, within the follower's budget of {budget}.")


def _check_value(result: Result, report: CheckReport) -> None:
    value = plain(math.fsum(result.game.prizes[node] for node in set(result.tour) - set(result.interdicted)))
    wrong = f"The tour collects {value}, not the stated {plain(result.value)}."
    report._judge(
        [] if _equal(value, result.value) else [wrong],
        f"The tour collects {value:.12g} under this interdiction.",
    )


def _check_claims(result: Result, report: CheckReport) -> None:
    lower, value, upper = plain(result.lower_bound), plain(result.value), plain(result.upper_bound)
    faults = []
    if result.status not in STATUSES:
        faults.append(f"The status {quoted(result.status)} is not one of {', '.join(STATUSES)}.")
    if not (lower >= 0 and _at_most(lower, value) and _at_most(value, upper)):
        faults.append(
            f"The lower bound {lower}, the value {value} and the upper bound {upper} are out of order."
        )
    if result.status == "optimal" and not _at_most(upper, lower):
        faults.append(f"The status is optimal, but the bounds {lower} and {upper} do not meet.")
    if result.reply_optimal and not _at_most(upper, value):
        faults.append(f"The reply is called optimal, but its value {value} is below the upper bound {upper}.")
    if result.status == "optimal" and not result.reply_optimal:
        faults.append("The status is optimal, but the reply is not.")
    if isinstance(result, StoredResult) and abs(result.stated_gap - result.gap) > VALUE_TOLERANCE:
        faults.append(f"The bounds give a gap of {result.gap:.6g}, not the stated {result.stated_gap:.6g}.")
    report._judge(faults, "The status, the value, the bounds and the gap agree with each other.")


def _check_bounds(result: Result, report: CheckReport) -> None:
    game = result.game
    open_prizes = game.prizes.copy()
    open_prizes[list(result.interdicted)] = 0
    upper, lower = f"{result.upper_bound:.12g}", f"{result.lower_bound:.12g}"
    extra = _best_extra_stop(game, list(result.tour), open_prizes)
    if extra is not None and not _at_most(result.value + open_prizes[extra], result.upper_bound):
        report.failed.append(
            f"The upper bound {upper} is false: the tour can also take in {_name(game, extra)} within the "
            f"budget, and then collects {result.value + open_prizes[extra]:.12g}."
        )
    elif _at_most(math.fsum(open_prizes), result.upper_bound):
        report.verified.append(f"No reply collects more than {upper}: there are no more prizes left.")
    else:
        report.not_verified.append(
            f"That no reply to this interdiction collects more than {upper}: that rests on the search."
        )
    if result.method == "evaluate":
        report.verified.append(f"The best reply collects at least {lower}: this tour does.")
    elif result.lower_bound > 0:
        report.not_verified.append(
            f"That no interdiction holds the follower below {lower}: that rests on the search."
        )


def _best_extra_stop(game: Game, tour: list[int], prizes: Floats) -> int | None:
    """The richest node that fits somewhere into the tour."""
    detours = game.distances[tour[-1]].copy() if game.end == "any" else np.full(game.size, np.inf)
    for a, b in _legs(game, tour):
        np.minimum(detours, game.distances[a] + game.distances[:, b] - game.distances[a, b], out=detours)
    gains = np.where(_length(game, tour) + detours + game.service <= game.budget, prizes, 0)
    gains[tour] = 0
    return int(gains.argmax()) if gains.any() else None


def _legs(game: Game, tour: list[int]) -> list[tuple[int, int]]:
    return list(pairwise(tour + tour[:1] if game.end is None else tour))


def _length(game: Game, tour: list[int]) -> float:
    return math.fsum([*(game.distances[leg] for leg in _legs(game, tour)), *game.service[tour]])


def _equal(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=VALUE_TOLERANCE)


def _at_most(a: float, b: float) -> bool:
    return a <= b or _equal(a, b)


def _name(game: Game, node: int) -> str:
    return quoted(game.ids[node])
