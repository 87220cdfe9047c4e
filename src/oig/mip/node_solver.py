"""What one thread does with a node of our tree: tighten its LP, then prune it or branch."""

import math
from dataclasses import dataclass, replace

from oig import _core
from oig.errors import EngineError
from oig.mip.arrays import Fixings
from oig.mip.branching import Branch, Brancher, ProbingLp
from oig.mip.interface import Formulation
from oig.mip.relaxation import Relaxation


@dataclass(frozen=True)
class Node:
    bound: float
    fixings: Fixings
    branch: Branch | None = None
    member: int = 0  # Of the crew. The fixings go by the columns of its LP.


@dataclass(frozen=True)
class NodeSolver:
    formulation: Formulation
    lp: ProbingLp
    relaxation: Relaxation
    brancher: Brancher
    clock: _core.Clock

    @classmethod
    def of(cls, formulation: Formulation, lp: ProbingLp, clock: _core.Clock) -> "NodeSolver":
        relaxation = Relaxation(formulation, lp, clock)
        return cls(formulation, lp, relaxation, Brancher(formulation, relaxation, lp), clock)

    def copy(self, member: int) -> "NodeSolver | None":
        if not isinstance(self.lp, _core.Simplex) or (formulation := self.formulation.copy(member)) is None:
            return None
        lp = self.lp.copy()
        relaxation = self.relaxation.copy(formulation, lp)
        return NodeSolver(formulation, lp, relaxation, Brancher(formulation, relaxation, lp), self.clock)

    @property
    def columns(self) -> int:
        return len(self.relaxation.binary)

    def tighten_root(self, bound: float) -> float:
        self.relaxation.restrict(self.relaxation.padded())
        return self.relaxation.tighten_root(bound)

    def branch_at_root(self, bound: float) -> list[Node]:
        return self._branch(Node(bound, self.relaxation.padded()))

    def solve(self, node: Node) -> list[Node]:
        """Its two children, or else the node itself with a better bound."""
        formulation, relaxation = self.formulation, self.relaxation
        if node.bound > formulation.cutoff:
            return [node]
        relaxation.restrict(node.fixings)
        branch, node = (
            node.branch,
            replace(node, bound=relaxation.tighten(node.bound, at_root=False), branch=None),
        )
        if self.clock.expired:
            return [node]
        if branch is not None:
            self.brancher.learn(branch, node.bound)
        if relaxation.point is not None:
            formulation.round(relaxation.point, at_root=False)
        if node.bound > formulation.cutoff:
            return [node]
        return self._branch(replace(node, fixings=relaxation.fix_by_reduced_costs(node.fixings)))

    def _branch(self, node: Node) -> list[Node]:
        if children := self.brancher.choose(node.fixings):
            return [replace(node, fixings=fixings, branch=branch) for fixings, branch in children]
        # The node is one point, and it is on record, unless the LP failed before reaching it.
        if self.relaxation.point is None and not self.relaxation.breaks_a_row():
            raise EngineError("the LP solver failed on a badly scaled game; try the other engine")
        return [replace(node, bound=max(node.bound, math.nextafter(self.formulation.cutoff, math.inf)))]
