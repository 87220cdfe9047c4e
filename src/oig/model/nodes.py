"""Validation of what a game knows about each node: its id, its amounts and its coordinates."""

import unicodedata
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from oig.errors import InputError
from oig.model.values import Floats, NodeId, first_bad_amount, first_repeat, own_array, plain, quoted


class IdIndex:
    """Finds a node by its id, or by that id as someone would type it."""

    def __init__(self, ids: Sequence[NodeId], *, any_case: bool = False) -> None:
        self._ids = ids
        keys = [id_key(node) for node in ids]
        self._ignores_case = any_case and not first_repeat(map(str.casefold, keys))
        self._positions = {self._key(key): position for position, key in enumerate(keys)}

    def find(self, node: object) -> int | None:
        key = self._key(id_key(node))
        if key in self._positions:
            return self._positions[key]
        # Some TSPLIB files spell node 1 as 0001. In a text id the zeros are part of the name.
        position = self._positions.get(key.lstrip("0") or "0") if key.isdecimal() else None
        return position if position is not None and isinstance(self._ids[position], int) else None

    def position(self, node: object, role: str = "node") -> int:
        position = self.find(node)
        if position is None:
            raise InputError(f"unknown {role} {quoted(node)}; {self._hint(id_key(node))}")
        return position

    def _key(self, key: str) -> str:
        return key.casefold() if self._ignores_case else key

    def _hint(self, key: str) -> str:
        from difflib import get_close_matches

        by_text = {node.casefold(): node for node in self._ids if isinstance(node, str)}
        if close := get_close_matches(key.casefold(), by_text, n=1):
            return f"did you mean {quoted(by_text[close[0]])}?"
        shown = [quoted(node) for node in self._ids[:4]]
        if len(self._ids) > len(shown):
            shown[-1:] = ["...", quoted(self._ids[-1])]
        return f"use one of the ids {', '.join(shown)}"


def id_key(node: object) -> str:
    """Equal for the spellings of an id that look the same, such as the two encodings of an accent."""
    return unicodedata.normalize("NFC", str(node)).strip()


def node_ids(ids: Iterable[NodeId] | None, size: int) -> tuple[NodeId, ...]:
    if ids is None:
        return tuple(range(size))
    given = listed(ids, "ids")
    if len(given) != size:
        raise InputError(f"there are {len(given)} ids for {size} nodes; give one for each node")
    if repeat := first_repeat(map(id_key, given)):
        raise InputError(f"the id {quoted(given[repeat[0]])} occurs twice; give each node its own")
    return tuple(int(node) if isinstance(node, Integral) else str(node) for node in given)


def listed(items: object, what: str) -> list[Any]:
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"{what} is {quoted(items)}; give a list")
    return list(items)


def node_position(node: object, size: int, what: str) -> int:
    if isinstance(node, bool) or not isinstance(node, Integral) or not 0 <= int(node) < size:
        raise InputError(f"{what} is {quoted(node)}; give a node's position, from 0 to {size - 1}")
    return int(node)


def node_amounts(values: ArrayLike, size: int, what: str) -> Floats:
    array = own_array(values, what)
    if array.shape != (size,):
        raise InputError(f"{what} has shape {array.shape}; give one number for each of the {size} nodes")
    if bad := first_bad_amount(array):
        raise InputError(f"{what}{list(bad)} is {plain(array[bad])}; give a finite number of 0 or more")
    return array


def node_coordinates(values: ArrayLike | None, size: int, geographic: bool) -> Floats | None:
    if values is None:
        if geographic:
            raise InputError("a geographic game needs coordinates; give (longitude, latitude) for each node")
        return None
    array = own_array(values, "coordinates")
    if array.shape != (size, 2) or not np.isfinite(array).all():
        raise InputError(f"coordinates must be two finite numbers for each of the {size} nodes")
    if geographic and (outside := (np.abs(array) > (180, 90)).any(axis=1)).any():
        raise InputError(
            f"coordinates[{outside.argmax()}] is out of range; "
            "give a longitude from -180 to 180, then a latitude from -90 to 90"
        )
    return array
