"""A compact branch-and-cut tree over any LP solver."""

import heapq
import itertools
import math
import time
from dataclasses import dataclass, field, replace

from oig import _core
from oig.crew import Crew
from oig.mip.branching import ProbingLp
from oig.mip.interface import Formulation
from oig.mip.node_solver import Node, NodeSolver
from oig.mip.tuning import TreeTuning


@dataclass
class _Member:
    solver: NodeSolver
    dive: list[Node] = field(default_factory=list)
    node: Node | None = None  # That it is working on.
    nodes: int = 1


class Tree:
    """While the cutoff may rise, a pruned node stays in the heap, and is reopened if the cutoff passes it.

    After the root, each further member of the crew gets a copy of the LP, if the formulation can be copied.
    """

    def __init__(self, formulation: Formulation, lp: ProbingLp, clock: _core.Clock, crew: Crew) -> None:
        self._formulation, self._clock, self._crew = formulation, clock, crew
        self._members = [_Member(NodeSolver.of(formulation, lp, clock))]
        self._heap: list[tuple[float, int, Node]] = []
        self._numbers = itertools.count(0, -1)
        self._root_bound = -math.inf
        self._root_is_solved = False
        self._common_columns = 0
        self._start = time.perf_counter()
        self._last_node = self._pausing_cutoff = math.inf
        self.nodes = 0

    def run(self, most_nodes: float = math.inf) -> bool:
        formulation = self._formulation
        # It is done again if the cutoff may rise, since what was learnt meanwhile lifts every node.
        if not self._root_is_solved or formulation.cutoff_may_rise:
            self._root_bound = self._members[0].solver.tighten_root(self._root_bound)
            self._root_is_solved = not self._clock.expired
        if self._root_bound > formulation.cutoff:
            formulation.note_bound(self._root_bound, at_root=True)
            return True
        if self.nodes == 0 and (most_nodes == 0 or self._clock.expired):
            return False
        if self.nodes == 0:
            self._branch_at_root()
        self._last_node = self.nodes + most_nodes
        self._pausing_cutoff = formulation.cutoff if most_nodes < math.inf else -math.inf
        self._crew.work_on(self, len(self._members))
        formulation.note_bound(self._bound(), at_root=False)
        return self._bound() > formulation.cutoff

    def _branch_at_root(self) -> None:
        first = self._members[0]
        self.nodes = 1
        self._keep(first, first.solver.branch_at_root(self._root_bound))
        self._common_columns = first.solver.columns
        copies = (first.solver.copy(member) for member in range(1, self._crew.size))
        self._members += [_Member(solver) for solver in copies if solver is not None]

    def take(self, member: int) -> Node | None:
        own, cutoff = self._members[member], self._formulation.cutoff
        is_over = self._root_bound > cutoff or self._clock.expired
        if is_over or self.nodes >= self._last_node or cutoff < self._pausing_cutoff:
            return None
        if not self._goes_on_diving(own):
            while own.dive:
                self._set_aside(own.dive.pop())
        if own.dive:
            node = own.dive.pop()
        elif self._heap and self._heap[0][0] <= cutoff:
            node = heapq.heappop(self._heap)[-1]
        elif other := next((other for other in self._members if other.dive), None):
            node = other.dive.pop(0)
        else:
            return None
        if node.member != member:
            # The members' later columns differ. To forget a fixing only widens the node.
            node = replace(node, fixings=node.fixings[: self._common_columns], branch=None, member=member)
        own.node = node
        own.nodes += node.bound <= cutoff
        self.nodes += node.bound <= cutoff
        return node

    def do(self, member: int, job: Node) -> list[Node]:
        return self._members[member].solver.solve(job)

    def finish(self, member: int, job: Node, outcome: list[Node]) -> None:
        self._members[member].node = None
        self._keep(self._members[member], outcome)
        self._formulation.note_bound(self._bound(), at_root=False)

    def _keep(self, member: _Member, nodes: list[Node]) -> None:
        if len(nodes) == 1:
            self._set_aside(nodes[0])
        else:
            member.dive += nodes

    def _set_aside(self, node: Node) -> None:
        if node.bound <= self._formulation.cutoff or self._formulation.cutoff_may_rise:
            heapq.heappush(self._heap, (node.bound, next(self._numbers), node))

    def _goes_on_diving(self, member: _Member) -> bool:
        formulation = self._formulation
        is_hurried = time.perf_counter() - self._start > TreeTuning.hurrying_share * self._clock.remaining
        if formulation.cutoff_may_rise or (is_hurried and member.nodes % TreeTuning.dive_nodes == 0):
            return False
        # Across a wide gap a dive is of use only as the one source of solutions.
        bound = self._bound()
        return not formulation.rounds or formulation.cutoff - bound < TreeTuning.wide_gap * abs(bound)

    def _bound(self) -> float:
        held = [node.bound for member in self._members for node in (*member.dive, member.node) if node]
        return max(min([*held, self._heap[0][0] if self._heap else math.inf]), self._root_bound)
