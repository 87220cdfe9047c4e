"""A follower whose LP holds few edges. The others come in when they could lower its bound."""

import numpy as np

from oig.followers.tour.formulation import Follower
from oig.mip.arrays import Flags, Indices, Sparse, indices_of
from oig.model.values import Floats

# The root keeps this many edges a node in the LP. The others that survive elimination are priced in the tree.
_EDGES_PER_NODE = 3


class PricedFollower(Follower):
    sparse = True
    prepares_root = True

    def price(self, multipliers: Floats, upper: Floats) -> tuple[float, int]:
        return self._lp.price(multipliers, upper)

    def admit(self, everything: bool) -> Sparse:
        return self._lp.admit_all() if everything else self._lp.admit_priced()

    def shed_columns(
        self, multipliers: Floats, reduced_costs: Floats, upper: Floats, nonbasic: Flags, room: float
    ) -> Indices:
        lp = self._lp
        lp.eliminate(multipliers, reduced_costs, upper, room)
        of_edges = np.sort(reduced_costs[lp.first_edge :])
        most = int(_EDGES_PER_NODE * np.count_nonzero(upper[: self._arena.size]))
        dear = reduced_costs > max(of_edges[most], 0.0) if most < len(of_edges) else False
        spare = nonbasic & (dear | (upper == 0))
        spare[: lp.first_edge] = False
        dropped = indices_of(spare)
        lp.drop_columns(dropped, upper)
        return dropped

    def drop_rows(self, indices: Indices) -> None:
        self._lp.drop_rows(indices)
