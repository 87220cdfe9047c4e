"""Seeded random games with hours, teams or both, as the keywords of `oig.Game`."""

import numpy as np

KINDS = ("hours", "team", "team with hours", "unlike routes", "unlike routes with hours")


def _distances(draws, size):
    """Planes, and matrices with no triangle inequality: directed or not, with free legs and missing ones."""
    style = draws.integers(4)
    if style == 0:
        points = draws.uniform(0, 10, (size, 2))
        return np.linalg.norm(points[:, None] - points, axis=2)
    distances = draws.integers(draws.integers(2), 12, (size, size)).astype(float)
    if style == 1:
        distances = np.minimum(distances, distances.T)
    if style == 2:
        distances[draws.random((size, size)) < 0.35] = np.inf
    np.fill_diagonal(distances, 0)
    return distances


def _windows(draws, horizon):
    if draws.random() < 0.2:
        return None
    opens = draws.integers(0, horizon, draws.choice([0, 1, 2, 3], p=[0.03, 0.57, 0.25, 0.15]))
    return [(int(first), int(first + draws.choice([0, 2, 6, horizon]))) for first in opens]


def _route(draws, size, budget, varied):
    end = [None, None, "any", int(draws.integers(size))][draws.integers(4)]
    start = int(draws.integers(budget)) if varied and draws.random() < 0.5 else 0
    return {"depot": int(draws.integers(2)), "end": end, "start": start, "budget": budget}


def random_keywords(kind, seed, sizes=(4, 11)):
    draws = np.random.default_rng([seed, KINDS.index(kind)])
    size = int(draws.integers(*sizes))
    count = 1 if kind == "hours" else int(draws.integers(2, 4))
    budget = int(draws.integers(8, 20 + 25 // count**2))
    distances = _distances(draws, size)
    service = draws.integers(0, 3, size) * float(draws.random() < 0.5)
    routes = [_route(draws, size, budget, "hours" in kind)] * count
    if "unlike" in kind:
        routes[1:] = [_route(draws, size, int(draws.integers(5, budget + 3)), True) for _ in routes[1:]]
    windows = [_windows(draws, 3 * budget // 2) for _ in range(size)] if "hours" in kind else None
    for node in (
        {route[key] for route in routes for key in ("depot", "end")} - {None, "any"} if windows else ()
    ):
        windows[node] = [None, [(0, 3 * budget // 2)], [(0, budget), (budget + 4, 3 * budget)]][
            draws.integers(3)
        ]
    if draws.random() < 0.25:  # Two places at one address, which are often alike in all else.
        distances[-1], distances[:, -1] = distances[-2], distances[:, -2]
        distances[-2:, -2:] = service[-2:] = 0
        if windows and windows[-2] and draws.random() < 0.7:
            windows[-1] = windows[-2]
    prizes = [np.ones(size), draws.integers(1, 30, size), draws.uniform(0.1, 9, size)][draws.integers(3)]
    return {
        "distances": distances,
        "prizes": prizes * (draws.random(size) > 0.15),
        "interdictions": int(draws.integers(4)),
        "costs": draws.integers(0, 3, size) if draws.random() < 0.3 else np.ones(size),
        "protected": np.flatnonzero(draws.random(size) < 0.1).tolist(),
        "service": service,
        "windows": windows,
        "routes": routes,
        "name": f"{kind} {seed}",
    }


def crowded_keywords(seed, size=13):
    """Routes that compete for the stops, so that the packing LP is often fractional."""
    draws = np.random.default_rng(seed)
    distances = draws.integers(2, 9, (size, size)).astype(float)
    distances = np.maximum(distances, distances.T) if seed % 2 else distances
    np.fill_diagonal(distances, 0)
    budget = int(draws.integers(11, 16)) + 4 * (seed % 2)
    routes = [
        {"depot": 0, "end": None, "start": 0, "budget": budget - (seed % 3 == 0) * route}
        for route in range(draws.integers(2, 5))
    ]
    return {
        "distances": distances,
        "prizes": draws.integers(20, 40, size) + (seed % 5 == 0) * draws.random(size),
        "costs": np.ones(size),
        "protected": [],
        "service": np.zeros(size),
        "windows": None,
        "routes": routes,
        "name": f"crowded {seed}",
    }
