"""Solve generated games with real-valued distances, prizes and costs, whose budget buys about five nodes."""

import argparse
import sys
from collections.abc import Sequence

import numpy as np

import oig


def generated_game(size: int, seed: int) -> oig.Game:
    draws = np.random.default_rng(seed)
    points = draws.uniform(0, 100, (size, 2))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    # About half of the shortest tour through so many uniform points.
    budget = 39 * np.sqrt(size)
    prizes, costs = draws.uniform(1, 100, size), draws.uniform(0.5, 1.5, size)
    return oig.Game(distances=distances, prizes=prizes, budget=budget, interdictions=5, costs=costs)


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m bench.places", description=__doc__)
    parser.add_argument("--places", type=int, default=100)
    parser.add_argument("--games", type=int, default=10)
    arguments = parser.parse_args(argv)
    seconds = []
    for seed in range(arguments.games):
        result = oig.solve(generated_game(arguments.places, seed))
        seconds.append(result.seconds)
        picks = len(result.interdicted)
        print(
            f"Seed {seed}: {result.status}, {result.value:.2f} with {picks} nodes, in {result.seconds:.2f} s"
        )
    print(f"{np.mean(seconds):.2f} s on average and {max(seconds):.2f} s at most")
    return 0


if __name__ == "__main__":
    sys.exit(main())
