"""One call of the library, from its options to its results."""

import dataclasses
import math
import time
from collections.abc import Callable
from typing import Any

from oig import _core
from oig.followers.tour.network import Interdiction, Tour
from oig.followers.tour.reply import ExactReply
from oig.leaders.exact import ExactSolver
from oig.leaders.genetic.algorithm import solve_genetically
from oig.leaders.incumbent import reply_effort
from oig.leaders.ledger import Ledger
from oig.leaders.paper import solve_as_in_paper
from oig.leaders.rules import Budget
from oig.model.game import Game
from oig.model.options import GeneticParameters, Options
from oig.model.result import Progress, Result, relative_gap
from oig.model.values import plain
from oig.seam.counters import Counters
from oig.search.interrupts import supervise
from oig.search.workspace import Tuning, Workspace

ProgressCallback = Callable[[Progress], None]


class Run:
    """Solves games that differ only in the leader's budget, with one clock and one store of tours."""

    def __init__(
        self,
        game: Game,
        options: Options,
        progress: ProgressCallback | None = None,
        tuning: Tuning | None = None,
    ) -> None:
        self._start = self._game_start = time.perf_counter()
        self._options, self._progress = options, progress
        self._clock = _core.Clock()
        self._clock.allow(math.inf if options.time_limit is None else options.time_limit)
        built: list[Workspace] = []
        supervise(
            lambda: built.append(Workspace(game, options, self._clock, tuning or Tuning())),
            self._clock,
            lambda: None,
        )
        self._workspace = built[0]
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
        workspace, options = self._workspace, self._options
        budget = Budget(workspace.arena, game.interdictions)
        ledger = Ledger(workspace.arena, budget.spend(workspace.arena.prizes))
        start: Interdiction = ()
        if self._earlier is not None and budget.allows(self._earlier.interdicted):
            start = self._earlier.interdicted
            ledger.prove_upper(start, self._earlier.upper)
        on_time = False

        def work() -> None:
            nonlocal on_time
            with workspace.share_of_time(share_of_time):
                if not budget.candidates.any():
                    self._prove_reply(ledger)
                elif options.method == "genetic":
                    on_time = solve_genetically(
                        workspace, budget, ledger, options.genetic or GeneticParameters()
                    )
                elif workspace.setting is not None:
                    solve_as_in_paper(workspace, budget, ledger, workspace.setting)
                else:
                    ExactSolver(workspace, budget, ledger, start).solve()
                self._settle(budget, ledger)

        supervise(work, self._clock, lambda: self._report(game, ledger))
        self._earlier = ledger
        return self._result(game, ledger, options.method, on_time)

    def evaluate(self, game: Game, interdicted: Interdiction) -> Result:
        ledger = Ledger(self._workspace.arena, interdicted)
        supervise(lambda: self._prove_reply(ledger), self._clock, lambda: self._report(game, ledger))
        return self._result(game, ledger, "evaluate", on_time=False)

    def _prove_reply(self, ledger: Ledger) -> None:
        """Bounds the reply to the ledger's interdiction from both sides."""
        workspace = self._workspace
        if workspace.setting is None:
            with workspace.share_of_time(0.1):
                workspace.search_reply(ledger.interdicted, reply_effort(workspace.arena.size))
        ledger.prove_lower(workspace.best_known_reply(ledger.interdicted)[1])
        if ledger.closed or self._clock.expired:
            return

        def note(interdicted: Interdiction, bound: float) -> None:
            ledger.prove_upper(interdicted, bound)
            ledger.prove_lower(workspace.best_known_reply(interdicted)[1])

        ExactReply(workspace, ledger.interdicted, note).run()
        note(ledger.interdicted, ledger.upper)

    def _settle(self, budget: Budget, ledger: Ledger) -> None:
        """Draws the last conclusions from the best known reply."""
        workspace = self._workspace
        tour, value = workspace.best_known_reply(ledger.interdicted)
        if ledger.closed and not workspace.arena.resolution.meet(value, ledger.upper):
            # The lower cutoff can prove a value without ever meeting a tour that attains it.
            ExactReply(workspace, ledger.interdicted, ledger.prove_upper).run()
        on_tour = workspace.arena.prizes * workspace.arena.shares(tour)
        ledger.prove_lower(on_tour.sum() * (1 - 1e-12) - budget.most_taken(on_tour))

    def _report(self, game: Game, ledger: Ledger) -> None:
        unit = self._workspace.arena.resolution.unit
        self._tell(game, min(ledger.lower, ledger.upper) * unit, ledger.upper * unit)

    def _tell(self, game: Game, lower: float, upper: float) -> None:
        if self._progress is not None:
            seconds = time.perf_counter() - self._start
            self._progress(Progress(seconds, plain(lower), plain(upper), game.interdictions))

    def _result(self, game: Game, ledger: Ledger, method: str, on_time: bool) -> Result:
        arena, options = self._workspace.arena, self._options
        resolution = arena.resolution
        reply, counted = self._workspace.best_known_reply(ledger.interdicted)
        # The pool pads its tours with worthless stops, for the sake of their cuts.
        tour = arena.in_game(arena.core.stripped(reply, arena.values(arena.shares(ledger.interdicted))))
        value = math.fsum(game.prizes[list(set(tour).difference(ledger.interdicted))])
        reply_optimal = resolution.meet(counted, ledger.upper)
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
            value=plain(value),
            tour_length=plain(_length(game, tour)),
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
        return self._clock.core_seconds + workspace.engine.solver_seconds, workspace.separation.tallies()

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


def _length(game: Game, tour: Tour) -> float:
    stops = [*tour, game.depot] if game.end is None else tour
    return math.fsum([*game.distances[stops[:-1], stops[1:]], *game.service[tour]])
