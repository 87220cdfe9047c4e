"""What has been proven so far. Estimates never enter it."""

from oig.leaders.rules import Interdiction
from oig.seam.resolution import Resolution


class Ledger:
    """No reply to `interdicted` collects more than `upper`, and no interdiction does better than `lower`."""

    def __init__(self, resolution: Resolution, interdicted: Interdiction, upper: float) -> None:
        self._resolution = resolution
        self.interdicted, self.upper = interdicted, upper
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
