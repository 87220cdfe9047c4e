"""A compact branch-and-cut tree over any LP solver."""

import heapq
import itertools
import math
from dataclasses import dataclass, field

from oig import _core
from oig.errors import EngineError
from oig.mip.arrays import Fixings
from oig.mip.branching import Branch, Brancher, ProbingLp
from oig.mip.interface import Formulation
from oig.mip.relaxation import Relaxation
from oig.mip.tuning import TreeTuning


@dataclass(order=True)
class _Node:
    bound: float
    number: int
    fixings: Fixings = field(compare=False)
    branch: Branch | None = field(compare=False)


class Tree:
    """While the cutoff may rise, a pruned node stays in the heap, and is reopened if the cutoff passes it."""

    def __init__(self, formulation: Formulation, lp: ProbingLp, clock: _core.Clock) -> None:
        self._formulation, self._clock = formulation, clock
        self._relaxation = Relaxation(formulation, lp, clock)
        self._brancher = Brancher(formulation, self._relaxation, lp)
        self._heap: list[_Node] = []
        self._dive: list[_Node] = []
        self._numbers = itertools.count(0, -1)
        self._root_bound = -math.inf
        self._root_is_solved = False
        self.nodes = 0

    def run(self, most_nodes: float = math.inf) -> bool:
        if not self._root_is_solved or self._formulation.cutoff_may_rise:
            self._work_on_root()
        if self._root_bound > self._formulation.cutoff:
            self._formulation.note_bound(self._root_bound, at_root=True)
            return True
        if self.nodes == 0 and (most_nodes == 0 or self._clock.expired):
            return False
        if self.nodes == 0:
            self.nodes = 1
            self._settle(self._relaxation.padded(), self._root_bound)
        last = self.nodes + most_nodes
        while self._root_bound <= self._formulation.cutoff and self.nodes < last and not self._clock.expired:
            if not self._goes_on_diving():
                self._end_dive()
            if not self._dive and not (self._heap and self._heap[0].bound <= self._formulation.cutoff):
                break
            self._process(self._dive.pop() if self._dive else heapq.heappop(self._heap))
            self._formulation.note_bound(self._bound(), at_root=False)
        self._end_dive()
        self._formulation.note_bound(self._bound(), at_root=False)
        return self._bound() > self._formulation.cutoff

    def _goes_on_diving(self) -> bool:
        formulation = self._formulation
        if formulation.cutoff_may_rise or self.nodes % TreeTuning.dive_nodes == 0:
            return False
        # Across a wide gap no dive ends soon, and it is of use only as the one source of solutions.
        return not formulation.rounds or formulation.cutoff - self._bound() < TreeTuning.wide_gap * abs(
            self._bound()
        )

    def _bound(self) -> float:
        least = min((node.bound for node in self._dive + self._heap[:1]), default=math.inf)
        return max(least, self._root_bound)

    def _work_on_root(self) -> None:
        """Done again on each run if the cutoff may rise, since what was learnt meanwhile lifts every node."""
        relaxation = self._relaxation
        relaxation.restrict(relaxation.padded())
        self._root_bound = relaxation.tighten_root(self._root_bound)
        self._root_is_solved = not self._clock.expired

    def _process(self, node: _Node) -> None:
        bound = max(node.bound, self._root_bound)
        if bound > self._formulation.cutoff:
            return self._set_aside(node.fixings, bound)
        self.nodes += 1
        relaxation = self._relaxation
        relaxation.restrict(node.fixings)
        bound = relaxation.tighten(bound, at_root=False)
        if self._clock.expired:
            return self._set_aside(node.fixings, bound)
        if node.branch is not None:
            self._brancher.learn(node.branch, bound)
        if relaxation.point is not None:
            self._formulation.round(relaxation.point, at_root=False)
        self._settle(relaxation.fix_by_reduced_costs(node.fixings), bound)

    def _settle(self, fixings: Fixings, bound: float) -> None:
        """Prunes a node whose LP has just been tightened, or branches."""
        if bound > self._formulation.cutoff:
            return self._set_aside(fixings, bound)
        children = self._brancher.choose(fixings)
        self._dive += [_Node(bound, next(self._numbers), child, branch) for child, branch in children]
        if not children:
            # The node is one point, and it is on record, unless the LP failed before reaching it.
            if self._relaxation.point is None and not self._relaxation.breaks_a_row():
                raise EngineError("the LP solver failed on a badly scaled game; try the other engine")
            self._set_aside(fixings, max(bound, self._past_cutoff()))

    def _past_cutoff(self) -> float:
        return math.nextafter(self._formulation.cutoff, math.inf)

    def _set_aside(self, fixings: Fixings, bound: float) -> None:
        if bound <= self._formulation.cutoff or self._formulation.cutoff_may_rise:
            heapq.heappush(self._heap, _Node(bound, next(self._numbers), fixings, None))

    def _end_dive(self) -> None:
        while self._dive:
            heapq.heappush(self._heap, self._dive.pop())
