import numpy as np
import pytest

import oig


@pytest.fixture
def play():
    """Builds a result to draw from points, a tour and an interdiction, with no search."""

    def build(points, tour, interdicted=(), *, prizes=None, gap=0, located=True, **game_options):
        points = np.array(points, dtype=float)
        prizes = np.arange(len(points)) if prizes is None else prizes
        distances = np.linalg.norm(points[:, None] - points, axis=2)
        coordinates = points if located else None
        game = oig.Game(distances, prizes, 1e12, len(interdicted), coordinates=coordinates, **game_options)
        value = float(sum(prizes[node] for node in tour if node not in interdicted))
        return oig.Result(
            game=game,
            status="time_limit" if gap else "optimal",
            interdicted=list(interdicted),
            tour=list(tour),
            value=value,
            tour_length=1.0,
            lower_bound=value - gap,
            upper_bound=value,
            reply_optimal=True,
            seconds=0.0,
            seed=0,
            method="exact",
            setting=None,
            engine="highs",
            statistics={},
        )

    return build
