"""Re-verifying a result from its game alone. Nothing here is shared with the search."""

import math
from dataclasses import dataclass, field
from itertools import chain
from numbers import Integral

from oig.model.game import Game
from oig.model.result import STATUSES, Result, StoredResult
from oig.model.tolerances import VALUE_TOLERANCE
from oig.model.values import first_repeat, plain, quoted
from oig.verify.routes import SLACK, Walk, faults_of_sharing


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
    if len(result.tours) != len(result.game.routes):
        report.failed.append(
            f"The game has {len(result.game.routes)} routes, and the result {len(result.tours)}."
        )
    if not report.ok:
        return report
    walks = [
        Walk(result.game, route, list(tour))
        for route, tour in zip(result.game.routes, result.tours, strict=True)
    ]
    _check_interdiction(result, report)
    _check_order(result, walks, report)
    for walk in walks:
        _check_length(walk, result.tour_length if walk is walks[0] else None, report)
    _check_value(result, report)
    _check_claims(result, report)
    if report.ok:
        _check_times(result, walks, report)
    if report.ok:
        _check_bounds(result, walks, report)
    return report


def _foreign_nodes(result: Result) -> list[str]:
    foreign: list[object] = list(result.unknown_nodes) if isinstance(result, StoredResult) else []
    foreign += [
        node
        for node in (*result.interdicted, *chain(*result.tours))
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
    if cost > game.interdictions * SLACK:
        faults.append(f"The interdiction costs {cost}, over the leader's budget of {game.interdictions}.")
    spared = ", and spares the protected nodes" if game.protected else ""
    report._judge(
        faults, f"The interdiction costs {cost}, within the leader's budget of {game.interdictions}{spared}."
    )


def _check_order(result: Result, walks: list[Walk], report: CheckReport) -> None:
    game = result.game
    faults = [*chain(*(walk.faults_of_order() for walk in walks)), *faults_of_sharing(walks)]
    if isinstance(result, StoredResult) and result.stated_first_tour not in (None, result.tour):
        faults.append("The tour is not the first of the tours.")
    ending = f", ends at {_name(game, game.end)}" if isinstance(game.end, int) else ""
    one = f"The tour starts at the depot{ending} and visits no node twice."
    several = "Each route starts and ends where it must, and no node is visited twice."
    report._judge(faults, one if len(walks) == 1 else several)


def _check_length(walk: Walk, stated: float | None, report: CheckReport) -> None:
    length, budget = walk.length, plain(walk.route.budget)
    faults = []
    if missing := [leg for leg in walk.legs if walk.game.distances[leg] == math.inf]:
        start, end = map(walk.name, missing[0])
        report.failed.append(f"{walk.title} goes from {start} to {end}, and there is no such connection.")
        return
    its_length = f"{walk.title}'s length" if len(walk.game.routes) == 1 else f"{walk.title}: its length"
    # With hours the budget is spent on the clock, whose rounding goes by the size of the times.
    clock = walk.route.start if walk.game.windows else 0.0
    if clock + length > (clock + budget) * SLACK:
        faults.append(f"{its_length} is {length}, over the follower's budget of {budget}.")
    if stated is not None and not _equal(length, stated):
        faults.append(f"{its_length} is {length}, not the stated {plain(stated)}.")
    report._judge(faults, f"{its_length} is {length:.12g}, within the follower's budget of {budget}.")


def _check_times(result: Result, walks: list[Walk], report: CheckReport) -> None:
    if result.game.windows is not None:
        faults = [fault for walk in walks for fault in walk.faults_of_time()]
        report._judge(faults, "Each service starts within its hours, and each route is over in time.")
    stated = result.stated_schedule if isinstance(result, StoredResult) else None
    if stated is None or not report.ok:
        return
    schedule = [walk.times() for walk in walks]
    if [[stop[0] for stop in stops] for stops in schedule] != [
        [stop.node for stop in stops] for stops in stated
    ]:
        report.failed.append("The schedule does not list the stops of the tours.")
        return
    for (node, *times), (_, *claimed) in zip(chain(*schedule), chain(*stated), strict=True):
        if not all(map(_equal, times, claimed)):
            report.failed.append(
                f"The arrival, start and departure at {_name(result.game, node)} are "
                f"{list(map(plain, times))}, not the stated {list(map(plain, claimed))}."
            )
            return


def _check_value(result: Result, report: CheckReport) -> None:
    collected = set(chain(*result.tours)) - set(result.interdicted)
    value = plain(math.fsum(result.game.prizes[node] for node in collected))
    collects = "The tour collects" if len(result.tours) == 1 else "The routes collect"
    wrong = f"{collects} {value}, not the stated {plain(result.value)}."
    report._judge(
        [] if _equal(value, result.value) else [wrong], f"{collects} {value:.12g} under this interdiction."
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


def _check_bounds(result: Result, walks: list[Walk], report: CheckReport) -> None:
    game = result.game
    open_prizes = game.prizes.copy()
    open_prizes[list(result.interdicted)] = 0
    upper, lower = f"{result.upper_bound:.12g}", f"{result.lower_bound:.12g}"
    left = open_prizes.copy()
    left[list(chain(*result.tours))] = 0
    extras = [node for walk in walks if (node := walk.best_extra_stop(left)) is not None]
    extra = max(extras, key=left.__getitem__, default=None)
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


def _equal(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=VALUE_TOLERANCE)


def _at_most(a: float, b: float) -> bool:
    return a <= b or _equal(a, b)


def _name(game: Game, node: int) -> str:
    return quoted(game.ids[node])
