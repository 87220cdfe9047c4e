"""Each round separates every point of the root's cutting passes, and writes the cuts as rows."""

import pytest


@pytest.mark.parametrize("family", ["gsec", "logical", "moat", "blossom", "cycle_cover"])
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
    # Few of these points violate the others.
    assert cuts > 0 or family not in ("gsec", "logical")


def test_the_root_lp(benchmark, workload):
    """The simplex, with the cuts that drive it."""
    _, points = benchmark(workload.solve_root)
    values, known = workload.plays[-1]
    assert (
        values @ points[0][: workload.size]
        >= values @ points[-1][: workload.size]
        > 0.9 * values[known].sum()
    )
