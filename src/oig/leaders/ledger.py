"""What has been proven so far. Estimates never enter it."""

from oig.followers.tour.network import Arena, Interdiction


class Ledger:
    """No reply to `interdicted` collects more than `upper`, and no interdiction does better than `lower`."""

    def __init__(self, arena: Arena, interdicted: Interdiction) -> None:
        self._resolution = arena.resolution
        self.interdicted = interdicted
        self.upper = arena.rough_bound(interdicted)
        self.lower = 0.0
        self.root_lower = 0.0

    @property
    def closed(self) -> bool:
        return self._resolution.meet(self.lower, self.upper)

    def prove_upper(self, interdicted: Interdiction, bound: float) -> None:
        if bound < self.upper:
            self.interdicted, self.upper = interdicted, bound

    def prove_lower(self, bound: float) -> None:
        self.lower = max(self.lower, self._resolution.ceiling(min(bound, self.upper)))
