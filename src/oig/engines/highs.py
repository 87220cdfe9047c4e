"""The licence-free engine: our own tree, over HiGHS or the core's dual simplex."""

from oig import _core
from oig.engines.branching import ProbingLp
from oig.engines.interface import Engine, Formulation
from oig.engines.tree import Tree


class HighsEngine(Engine):
    custom_branching = True

    def lp(self, formulation: Formulation) -> ProbingLp:
        # The core's simplex re-solves several times faster, but has no defence against bad scaling.
        if formulation.unit_scaled:
            return _core.Simplex(self.clock)
        from oig.engines.highs_lp import HighsLp

        return HighsLp(self.clock, self.charge)

    def search(self, formulation: Formulation) -> Tree:
        return Tree(formulation, self.lp(formulation), self.clock)
