"""The counts that a result reports."""

from dataclasses import dataclass


@dataclass
class Counters:
    separation_seconds: float = 0.0  # Finding interdiction cuts, the follower's solves included.
    nodes: int = 0  # Of the leader's tree, enumerated or not.
    enumeration_nodes: int = 0
    integer_cuts: int = 0
    fractional_cuts: int = 0
    heuristic_integer_cuts: int = 0  # Those of the integer cuts that took no exact solve.
    follower_solves: int = 0
    follower_nodes: int = 0
    preprocessed_nodes: int = 0
    reopenings: int = 0  # How often the exact follower beat the estimate that the leader had pruned against.
    fitness_evaluations: int = 0
