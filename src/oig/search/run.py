"""One call of the library, from its options to its results."""

import dataclasses
import math
import time
from collections.abc import Callable
from typing import Any

from oig import _core
from oig.errors import InputError
from oig.followers import follower_of
from oig.leaders.exact.main_loop import solve_exactly
from oig.leaders.fixed import solve_reply
from oig.leaders.genetic.algorithm import solve_genetically
from oig.leaders.ledger import Ledger
from oig.leaders.paper import solve_as_in_paper
from oig.leaders.problem import LeaderProblem
from oig.leaders.rules import Interdiction, LeaderRules
from oig.model.game import Game
from oig.model.options import GeneticParameters, Options
from oig.model.result import Progress, Result, relative_gap
from oig.model.schedule import length_of, travelled
from oig.model.values import plain
from oig.seam.counters import Counters
from oig.seam.follower import Follower
from oig.seam.workspace import Accelerators, Workspace
from oig.search.interrupts import supervise

ProgressCallback = Callable[[Progress], None]


class Run:
    """Solves games that differ only in the leader's budget, with one clock and one follower."""

    def __init__(
        self,
        game: Game,
        options: Options,
        progress: ProgressCallback | None = None,
        accelerators: Accelerators | None = None,
    ) -> None:
        if options.setting is not None and game.directed:
            raise InputError(
                "--setting reproduces the paper, whose maps are symmetric; drop it or add --symmetrize"
            )
        if options.setting is not None and (game.windows or len(game.routes) > 1):
            raise InputError(
                "--setting reproduces the paper, which has one route and no opening hours; drop it"
            )
        self._start = self._game_start = time.perf_counter()
        self._options, self._progress = options, progress
        self._clock = _core.Clock()
        self._clock.allow(math.inf if options.time_limit is None else options.time_limit)
        built: list[Follower] = []
        supervise(
            lambda: built.append(
                follower_of(game, Workspace(options, self._clock, accelerators or Accelerators()))
            ),
            self._clock,
            lambda: None,
        )
        self._follower, self._workspace = built[0], built[0].workspace
        self._earlier_totals = self._totals()
        self._earlier: Ledger | None = None

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        self._workspace.engine.close()

    @property
    def interrupted(self) -> bool:
        return self._clock.cancelled

    def solve(self, game: Game, share_of_time: float = 1.0) -> Result:
        prizes = self._follower.prizes
        rules = LeaderRules(game, prizes)
        problem = LeaderProblem(self._follower, rules, rules.spend(prizes))
        start: Interdiction = ()
        if self._earlier is not None and rules.allows(self._earlier.interdicted):
            start = self._earlier.interdicted
            problem.ledger.prove_upper(start, self._earlier.upper)
        on_time = False

        def work() -> None:
            nonlocal on_time
            with self._workspace.share_of_time(share_of_time):
                if not rules.candidates.any():
                    solve_reply(problem)
                elif self._options.method == "genetic":
                    on_time = solve_genetically(problem, self._options.genetic or GeneticParameters())
                elif self._workspace.setting is not None:
                    solve_as_in_paper(problem, self._workspace.setting)
                else:
                    solve_exactly(problem, start)
                problem.settle()

        supervise(work, self._clock, lambda: self._report(game, problem.ledger))
        self._earlier = problem.ledger
        return self._result(game, problem, self._options.method, on_time)

    def evaluate(self, game: Game, interdicted: Interdiction) -> Result:
        problem = LeaderProblem(self._follower, LeaderRules(game, self._follower.prizes), interdicted)
        supervise(lambda: solve_reply(problem), self._clock, lambda: self._report(game, problem.ledger))
        return self._result(game, problem, "evaluate", on_time=False)

    def _report(self, game: Game, ledger: Ledger) -> None:
        unit = self._follower.resolution.unit
        self._tell(game, min(ledger.lower, ledger.upper) * unit, ledger.upper * unit)

    def _tell(self, game: Game, lower: float, upper: float) -> None:
        if self._progress is not None:
            seconds = time.perf_counter() - self._start
            self._progress(Progress(seconds, plain(lower), plain(upper), game.interdictions))

    def _result(self, game: Game, problem: LeaderProblem, method: str, on_time: bool) -> Result:
        ledger, resolution, options = problem.ledger, problem.resolution, self._options
        reply = problem.known_reply(ledger.interdicted)
        tour, *later_tours = self._follower.routes(reply, problem.values(ledger.interdicted))
        value = math.fsum(game.prizes[list(set(tour).union(*later_tours).difference(ledger.interdicted))])
        reply_optimal = resolution.meet(reply.value, ledger.upper)
        optimal = reply_optimal and ledger.closed
        upper = value if reply_optimal else max(value, ledger.upper * resolution.unit)
        lower = value if optimal or method == "evaluate" else min(value, ledger.lower * resolution.unit)
        stopped = "interrupted" if self.interrupted else "heuristic" if on_time else "time_limit"
        try:
            self._tell(game, lower, upper)
        except KeyboardInterrupt:
            self._clock.cancel()
        seconds = time.perf_counter() - self._game_start
        self._game_start += seconds
        root_lower = min(ledger.root_lower * resolution.unit, lower) or lower
        return Result(
            game=game,
            status="optimal" if optimal else stopped,
            interdicted=list(ledger.interdicted),
            tour=tour,
            later_tours=later_tours,
            value=plain(value),
            tour_length=length_of(game, travelled(game.routes[0], tour)),
            lower_bound=plain(lower),
            upper_bound=plain(upper),
            reply_optimal=reply_optimal,
            seconds=seconds,
            seed=options.seed,
            method=method,
            setting=options.setting,
            engine=options.engine,
            statistics={
                "total_seconds": seconds,
                "gap": relative_gap(lower, upper),
                "root_gap": relative_gap(root_lower, upper),
                **self._statistics(seconds),
            },
        )

    def _totals(self) -> tuple[float, dict[str, dict[str, float]]]:
        workspace = self._workspace
        return self._clock.core_seconds + workspace.engine.solver_seconds, self._follower.cut_tallies()

    def _statistics(self, seconds: float) -> dict[str, Any]:
        """The counts since the last result."""
        (native_before, cuts_before), (native, cuts) = self._earlier_totals, self._totals()
        self._earlier_totals = native, cuts
        counters, self._workspace.counters = self._workspace.counters, Counters()
        return {
            **dataclasses.asdict(counters),
            "python_seconds": max(seconds - (native - native_before), 0.0),
            "follower_cuts": {
                family: {name: count - cuts_before[family][name] for name, count in tally.items()}
                for family, tally in cuts.items()
            },
        }
