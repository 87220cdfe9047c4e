"""Each round separates every point of the root's cutting passes, and writes the cuts as rows."""

import pytest


@pytest.mark.parametrize("family", ["gsec", "logical", "cycle_cover"])
def test_separation(benchmark, workload, family):
    lp, points = workload.root

    def separate():
        found = [lp.separate_family(family, point, 0.0) for point in points]
        cuts = sum(len(rows[1]) for rows in found if rows)
        workload.drop_cuts(lp, cuts)
        return cuts

    before = workload.separation.tallies()[family]
    cuts = benchmark(separate)
    after = workload.separation.tallies()[family]
    assert after["calls"] - before["calls"] >= len(points) > 1
    # A point that keeps to the length limit seldom violates a cycle cover.
    assert cuts > 0 or family == "cycle_cover"
