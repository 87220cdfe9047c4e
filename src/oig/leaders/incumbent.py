"""The interdiction to beat."""

from dataclasses import dataclass

from oig.leaders.rules import Interdiction


@dataclass
class Incumbent:
    """`estimate` is what the best reply known to `interdicted` collects: a guess, and never a bound."""

    interdicted: Interdiction
    estimate: float

    def offer(self, interdicted: Interdiction, estimate: float) -> None:
        if estimate < self.estimate:
            self.interdicted, self.estimate = interdicted, estimate
