"""The paper's five algorithms. Each letter of a name adds one part."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Setting:
    name: str

    @property
    def separates_fractional(self) -> bool:
        return "F" in self.name

    @property
    def heuristic_first(self) -> bool:
        """Whether an integer point meets the heuristic before the exact follower."""
        return "H" in self.name

    @property
    def cut_pool(self) -> bool:
        return "C" in self.name

    @property
    def preprocessing(self) -> bool:
        return "P" in self.name
