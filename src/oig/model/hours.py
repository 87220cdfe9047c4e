"""Opening hours: the spans in which a node's service may start."""

import math
from collections.abc import Iterable, Sequence
from numbers import Real

from oig.errors import InputError
from oig.model.nodes import listed
from oig.model.tolerances import ROUNDING
from oig.model.values import NodeId, amount, plain, quoted

Window = tuple[float, float]
# In the order of time, and apart from each other. With none, the node is never open.
Windows = tuple[Window, ...]
Hours = tuple[Windows, ...]
Bounds = Iterable[float | None]
Spans = Iterable[Iterable[Bounds] | None]

ALWAYS: Windows = ((0.0, math.inf),)


def node_hours(
    ids: Sequence[NodeId], opens: Bounds | None, closes: Bounds | None, spans: Spans | None
) -> Hours | None:
    """Each node's windows, or None if all are always open."""
    if opens is None and closes is None and spans is None:
        return None
    columns = {"open": opens, "close": closes, "windows": spans}
    given = {
        name: [None] * len(ids) if each is None else listed(each, name) for name, each in columns.items()
    }
    for name, column in given.items():
        if len(column) != len(ids):
            raise InputError(f"{name} has {len(column)} entries for {len(ids)} nodes; give one for each node")
    hours = []
    for node, first, last, own in zip(ids, *given.values(), strict=True):
        if own is not None and not (_is_absent(first) and _is_absent(last)):
            raise InputError(f"{quoted(node)} has windows, and also an open or a close; give one of the two")
        pairs = [(first, last)] if own is None else listed(own, f"the entry of {quoted(node)} in windows")
        hours.append(merged(_window(node, pair) for pair in pairs))
    return None if all(windows == ALWAYS for windows in hours) else tuple(hours)


def merged(windows: Iterable[Window]) -> Windows:
    apart: list[Window] = []
    for first, last in sorted(windows):
        if apart and first <= apart[-1][1]:
            apart[-1] = apart[-1][0], max(last, apart[-1][1])
        else:
            apart.append((first, last))
    return tuple(apart)


def service_start(windows: Windows, arrival: float) -> float:
    """When one who arrives then is served, or infinity."""
    for first, last in windows:
        if arrival <= last * (1 + ROUNDING):
            return max(arrival, first)
    return math.inf


def _is_absent(bound: object) -> bool:
    return bound is None or (isinstance(bound, Real) and bound != bound)


def _window(node: NodeId, pair: object) -> Window:
    bounds = listed(pair, f"a window of {quoted(node)}")
    if len(bounds) != 2:
        raise InputError(f"a window of {quoted(node)} is {quoted(pair)}; give its open and its close")
    first = 0.0 if _is_absent(bounds[0]) else amount(bounds[0], f"the open of {quoted(node)}")
    never_closes = _is_absent(bounds[1]) or (isinstance(bounds[1], Real) and float(bounds[1]) == math.inf)
    last = math.inf if never_closes else amount(bounds[1], f"the close of {quoted(node)}")
    if last < first:
        raise InputError(
            f"{quoted(node)} closes at {plain(last)}, before it opens at {plain(first)}; correct its hours"
        )
    return first, last
