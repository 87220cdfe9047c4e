"""The default follower: few columns, more cut families, LP-guided tours, and branching on clusters."""

import numpy as np

from oig._values import Floats
from oig.engines.model import Fixings, Flags, Indices, Rows, Sparse, indices_of
from oig.engines.relaxation import T
from oig.follower.formulation import Follower

# The root keeps this many edges a node in the LP. The others that survive elimination are priced in the tree.
_EDGES_PER_NODE = T("EPN", 3)
RK, NK, NKP = T("RK", 1), T("NK", 20), T("NKP", 10)


class TunedFollower(Follower):
    sparse = True
    prepares_root = True
    _roundings = 0

    def _clusters(self) -> list[list[int]]:
        return self._arena.clusters if self._workspace.engine.custom_branching else []

    def separate(self, point: Floats, at_root: bool) -> Rows | None:
        return self._lp.separate_all(point, at_root, self._wanted)

    def round(self, point: Floats, at_root: bool) -> None:
        tour, value = self._lp.round(point, int(RK * min(self._arena.size, 500)) if at_root else int(NK))
        self._roundings += 1
        improved = value > self.value
        if improved:
            self._record(tour)
        # Rounded tours reach regions that local search misses, so now and then they are bred.
        if improved or (T("BREED", 1) and self._roundings >= 8 and self._roundings.bit_count() == 1):
            kicks = int(T("BK", 8) * min(self._arena.size, 300))
            self._record(self._workspace.search_reply(self._interdicted, kicks)[0])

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

    def branching_values(self, point: Floats) -> Floats:
        values = point.copy()
        values[self._arena.size : self._lp.first_edge] = self._lp.cluster_entries(point)
        return values

    def branching_rows(self, columns: Indices) -> Rows | None:
        switches = columns[(columns >= self._arena.size) & (columns < self._lp.first_edge)]
        return self._lp.cluster_rows((switches - self._arena.size).tolist())

    def fix(self, fixings: Fixings, column: int, value: int) -> None:
        fixings[column] = value
        if value == 0 and self._arena.size <= column < self._lp.first_edge:
            fixings[self._arena.clusters[column - self._arena.size]] = 0
