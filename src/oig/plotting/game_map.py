"""The map of one result: the depot, the interdicted nodes and the follower's reply."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from oig.model.display import counted, depots_of, ends_of, number, paths_of, verdict
from oig.model.result import Result
from oig.model.values import Floats
from oig.plotting.frame import Frame, frame_of, set_up_axes
from oig.plotting.labels import Label, place_labels
from oig.plotting.page import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE,
    VERMILION,
    add_legend,
    legend_entry,
    new_page,
    route_colour,
    shortened,
)
from oig.plotting.timeline import draw_timeline, timeline_height

_CROWDED = 50  # nodes, beyond which names are set smaller
_MOST_LABELS = 160  # On a larger map only the depot, the end and the interdicted nodes are named.
_MOST_ROUTES_NAMED = 7
_MOST_ARROWS = 6  # On a directed map the way round matters, so every leg that has the room gets one.
_SHORTEST_ARROW_LEG, _SHORTEST_DIRECTED_ARROW_LEG = 0.5, 0.3  # inches

# A marker's shape, fill and outline. A disc shows the prize; depot, end and protection are frames round it.
_ROLES = {
    "Not visited": ("o", PALE, GREY),
    "Collected": ("o", BLUE, "white"),
    "Interdicted": ("X", VERMILION, "white"),
    "Protected": ("o", "none", GREEN),
    "End": ("D", "none", INK),
    "Depot": ("s", "none", INK),
}


def draw_map(result: Result) -> Figure:
    game = result.game
    frame = frame_of(game)
    figure, axes = new_page(frame.height, _title(result), _subtitle(result), timeline_height(result))
    set_up_axes(axes, frame, game)
    largest = _largest_diameter(frame)
    diameters = _diameters(game.prizes, game.prizes.max(), largest if _prizes_vary(result) else 0.7 * largest)
    route_entries = _draw_routes(axes, frame, result, width=float(np.clip(largest / 8, 0.7, 2)))
    node_entries, radii = _draw_nodes(axes, frame.points, diameters, result)
    size_entries = _size_entries(game.prizes, largest) if _prizes_vary(result) else []
    rows = [node_entries + route_entries, size_entries]
    if len(game.routes) > 1:
        rows = [
            node_entries + size_entries[:: max(1, len(size_entries) - 1)],
            route_entries[:_MOST_ROUTES_NAMED],
        ]
    for row, entries in enumerate(filter(None, rows)):
        add_legend(figure, entries, row)
    text_size = 7 if _CROWDED < game.size <= _MOST_LABELS else 8.5
    place_labels(axes, _labels(result), frame.points, radii, paths_of(result), text_size)
    if game.windows:
        draw_timeline(figure, result)
    return figure


def _title(result: Result) -> str:
    blocked = counted(len(result.interdicted), "node") if result.interdicted else "no node"
    outcome = f"with {blocked} interdicted, the follower collects {number(result.value)}"
    return f"{shortened(result.game.name)}: {outcome}"


def _subtitle(result: Result) -> str:
    length = f"Route length {number(result.tour_length)} of at most {number(result.game.budget)}."
    if len(result.tours) > 1:
        length = f"{len(result.tours)} routes."
    return f"{verdict(result)} {length}{' Travel is directed.' if result.game.directed else ''}"


def _prizes_vary(result: Result) -> bool:
    prizes = result.game.prizes
    return len(np.unique(prizes[prizes > 0])) > 1


def _largest_diameter(frame: Frame) -> float:
    """In typographic points: smaller for many nodes, and for a few that huddle together."""
    diameter = float(np.clip(150 / np.sqrt(len(frame.points)), 3, 22))
    if 1 < len(frame.points) <= _MOST_LABELS:
        on_page = frame.points * frame.inches_per_unit * 72
        to_nearest = np.sort(np.linalg.norm(on_page[:, None] - on_page, axis=2))[:, 1]
        diameter = min(diameter, max(11.0, 1.5 * float(np.quantile(to_nearest, 0.25))))
    return diameter


def _diameters(prizes: Floats, top_prize: float, largest: float) -> Floats:
    """Areas are in proportion to prizes, down to a size that can still be seen."""
    return np.asarray(largest * np.maximum(np.sqrt(prizes / (top_prize or 1.0)), 0.25))


def _draw_routes(axes: Axes, frame: Frame, result: Result, width: float) -> list[Line2D]:
    game, lines = result.game, []
    for index, (route, path) in enumerate(zip(game.routes, paths_of(result), strict=True)):
        if len(path) > 1:
            label = "Follower's route" if len(game.routes) == 1 else f"Route {shortened(route.id, 10)}"
            style: dict[str, Any] = {"color": route_colour(index), "linewidth": width}
            lines += axes.plot(*frame.points[path].T, zorder=2, label=label, **style)
            _draw_arrows(axes, frame, path, route_colour(index), width, game.directed or bool(game.windows))
    return lines


def _draw_arrows(
    axes: Axes, frame: Frame, path: list[int], colour: str, width: float, directed: bool
) -> None:
    corners = frame.points[path]
    steps = np.diff(corners, axis=0)
    inches = np.linalg.norm(steps * frame.inches_per_unit, axis=1)
    head = {"arrowstyle": "-|>", "color": colour, "linewidth": 0, "mutation_scale": 9 + 5 * width}
    for leg in _legs_with_arrows(inches, directed):
        # Just past the middle, so that the two arrows of a trip out and back do not merge.
        reach = steps[leg] * 0.1 / inches[leg]
        middle = corners[leg] + steps[leg] / 2
        is_cramped = inches[leg] < _SHORTEST_DIRECTED_ARROW_LEG  # Then the markers would hide it.
        axes.annotate(
            "", tuple(middle + reach), tuple(middle), arrowprops=head, zorder=9 if is_cramped else 2
        )


def _legs_with_arrows(inches: Floats, directed: bool) -> list[int]:
    if directed:
        shortest = min(_SHORTEST_DIRECTED_ARROW_LEG, inches.max())
        return [leg for leg, length in enumerate(inches) if length >= shortest > 0]
    stretches = np.array_split(np.arange(len(inches)), min(_MOST_ARROWS, len(inches)))
    longest = [int(stretch[inches[stretch].argmax()]) for stretch in stretches]
    return [leg for leg in longest if inches[leg] >= _SHORTEST_ARROW_LEG]


def _draw_nodes(axes: Axes, points: Floats, diameters: Floats, result: Result) -> tuple[list[Line2D], Floats]:
    """Returns the legend's entries, and how far each node's markers reach."""
    entries: list[Line2D] = []
    extents = diameters.copy()
    for layer, (role, nodes) in enumerate(_nodes_by_role(result).items()):
        if not nodes:
            continue
        shape, fill, outline = _ROLES[role]
        is_frame = fill == "none"
        if is_frame:
            extents[nodes] = np.maximum(extents[nodes] + 5, 0 if role == "Protected" else 12)
        elif role == "Interdicted":
            extents[nodes] = np.maximum(1.15 * extents[nodes], 11)
        width = 1.5 if is_frame else min(0.6, float(diameters.max()) / 15)
        style: dict[str, Any] = {"marker": shape, "facecolors": fill, "edgecolors": outline}
        if role == "Collected" and len(result.tours) > 1:
            colours = {
                node: route_colour(index) for index, tour in enumerate(result.tours) for node in tour[1:]
            }
            style["facecolors"], fill = [colours.get(node, GREY) for node in nodes], GREY
        x, y = points[nodes].T
        axes.scatter(x, y, s=extents[nodes] ** 2, lw=width, zorder=3 + layer, label=role, **style)
        entries.insert(0, legend_entry(role, marker=shape, mfc=fill, mec=outline, mew=width, ms=9))
        if shape == "D":
            extents[nodes] *= np.sqrt(2)
    return entries, extents / 2


def _nodes_by_role(result: Result) -> dict[str, list[int]]:
    game, visited, interdicted = result.game, set().union(*result.tours), set(result.interdicted)
    return {
        "Not visited": sorted(set(range(game.size)) - visited - interdicted),
        "Collected": sorted(visited - interdicted),
        "Interdicted": result.interdicted,
        "Protected": list(game.protected),
        "End": ends_of(result),
        "Depot": depots_of(game),
    }


def _size_entries(prizes: Floats, largest: float) -> list[Line2D]:
    distinct = np.unique(prizes[prizes > 0])
    samples = np.unique(distinct[[0, len(distinct) // 2, -1]])
    return [
        legend_entry(f" prize {number(prize)}", marker="o", mfc="none", mec=GREY, mew=0.7, ms=diameter)
        for prize, diameter in zip(samples, _diameters(samples, samples[-1], largest), strict=True)
    ]


def _labels(result: Result) -> list[Label]:
    """In the order in which they get their place: the key nodes, then the visited, richest first."""
    game, visited, interdicted = result.game, set().union(*result.tours), set(result.interdicted)
    essential = dict.fromkeys([*depots_of(game), *ends_of(result), *result.interdicted])
    others = [node for node in range(game.size) if node not in essential] if game.size <= _MOST_LABELS else []
    others.sort(key=lambda node: (node not in visited, -game.prizes[node]))
    return [
        Label(
            node,
            shortened(game.ids[node]),
            VERMILION if node in interdicted else INK if node in visited else GREY,
            essential=node in essential,
        )
        for node in [*essential, *others][:_MOST_LABELS]
    ]
