"""Solve games with opening hours or several routes, check each play, and hold it against a published table.

DATA has the folders top, optw and roads, and the tables top_best.csv and optw_best.csv.
"""

import argparse
import csv
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import oig
from bench.sets import _ROAD_BUDGETS

Case = tuple[str, Path, dict[str, Any], dict[str, str] | None]


def _cases(arguments: argparse.Namespace) -> Iterator[Case]:
    data, routes = arguments.data, arguments.routes
    if arguments.set in ("top", "optw"):
        with (data / f"{arguments.set}_best.csv").open(newline="") as table:
            for row in csv.DictReader(table):
                if arguments.set == "top" or int(row["routes"]) == routes:
                    options = {"routes": routes} if arguments.set == "optw" else {}
                    yield row["name"], data / arguments.set / f"{row['name']}.txt", options, row
        return
    for name, budget in _ROAD_BUDGETS.items():
        folder = data / "roads" / name
        options = {"distances": folder / "times.csv", "routes": routes}
        if arguments.set == "roads":
            yield name, folder / "places.csv", options | {"budget": budget / routes}, None
        elif (folder / "hours.csv").is_file():
            yield name, folder / "hours.csv", options, None


def _faults(result: oig.Result, known: dict[str, str] | None) -> list[str]:
    faults = oig.check(result).failed
    if (
        known
        and known["proven"] == "yes"
        and not result.value <= float(known["best_known"]) <= result.upper_bound
    ):
        faults.append("The published optimum is not within the bounds.")
    return faults


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m bench.teams", description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    text = "roads: the routes share the map's budget; hours: the road maps that have hours.csv"
    parser.add_argument("--set", required=True, choices=("top", "optw", "roads", "hours"), help=text)
    parser.add_argument("--routes", type=int, default=1, help="a file of the set top has its own")
    parser.add_argument("--only", default="", metavar="REGEX", help="the games whose names start so")
    parser.add_argument("-q", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=60)
    arguments = parser.parse_args(argv)
    warnings.simplefilter("ignore", oig.InputWarning)
    results, shortfalls, refused, failures = [], [], 0, 0
    for name, path, options, row in _cases(arguments):
        if not re.match(arguments.only, name):
            continue
        try:
            game = oig.read(path, interdictions=arguments.q, **options)
        except oig.InputError as error:
            print(f"{name}: refused: {error}")
            refused += 1
            continue
        result = oig.solve(game, time_limit=arguments.time_limit)
        known = None if arguments.q else row
        faults = _faults(result, known)
        failures += bool(faults)
        results.append(result)
        if known and (best := float(known["best_known"])):
            shortfalls.append(1 - result.value / best)
        print(
            f"{name}: {result.status}, {result.lower_bound} to {result.upper_bound}, {result.seconds:.2f} s, "
            f"{result.statistics['follower_nodes']} nodes",
            *([f"(published {known['best_known']})"] if known else []),
            *faults,
            flush=True,
        )
    proven = [result.seconds for result in results if result.status == "optimal"]
    print(f"Proven: {len(proven)} of {len(results)}, the slowest in {max(proven, default=0):.2f} s")
    print(f"Widest gap: {max((result.gap for result in results), default=0):.2%}")
    print(f"Refused: {refused}; failures: {failures}")
    if shortfalls:
        print(f"Below the published values by {sum(shortfalls) / len(shortfalls):.3%} on average")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
