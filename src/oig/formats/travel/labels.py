"""Which place a label of a matrix means."""

import re
import unicodedata
from collections.abc import Iterable

from oig.formats.instance import Instance
from oig.formats.source import Line, Source
from oig.model.nodes import IdIndex, id_key
from oig.model.values import first_repeat, quoted

_NUMBERED = re.compile(r"(\D*)(\d{1,5})(\D*)")
# What pandas, R, Julia and spreadsheets put round the number of a row or a column that has no name.
_AUTOMATIC = re.compile(r"\W*(v|x|var|col|column|row|field|unnamed)?[\W_]*")
_WHOLE = re.compile(r"(\d+)[.,]0{1,2}")


class Labels:
    """Labels are the places' ids, or another column of their table, or else they only count the rows."""

    def __init__(self, instance: Instance) -> None:
        self.ids = instance.ids
        self.size = len(instance.ids)
        self.understood: list[str] = []
        self._indexes = {"the ids": IdIndex(instance.ids, any_case=True)} | {
            f"the column {quoted(title)}": IdIndex(names, any_case=True)
            for title, names in instance.other_names.items()
        }
        self._unpadded = {_unpadded(node) for node in instance.ids}

    def knows(self, label: str) -> bool:
        """Whether the label is some place's, even with its leading zeros lost."""
        return _unpadded(label) in self._unpadded or any(
            _find(index, label) is not None for index in self._indexes.values()
        )

    def count_known(self, labels: Iterable[str]) -> int:
        return sum(map(self.knows, set(labels)))

    def cover(self, labels: list[str]) -> bool:
        return _count_places(self._best_match(labels)[1]) == self.size

    def counting_order(self, labels: list[str]) -> list[int] | None:
        """Where the first, second, ... place is, if the labels number them from 0 or 1."""
        parts = [_NUMBERED.fullmatch(label.strip()) for label in labels]
        numbers = {int(part[2]): at for at, part in enumerate(parts) if part}
        if (
            not len(labels) == len(numbers) == self.size
            or len({part.group(1, 3) for part in parts if part}) > 1
        ):
            return None
        first = min(numbers)
        return (
            [numbers[n] for n in sorted(numbers)] if first <= 1 and max(numbers) < first + self.size else None
        )

    def only_count(self, labels: list[str]) -> bool:
        """Numbers that are all but a few of the ids are ids, and those few are missing."""
        if not self.counting_order(labels) or self.cover(labels):
            return False
        few = max(1, self.size // 10)
        return self._ids_count() or not 0 < self.count_known(labels) >= self.size - few

    def note_counting(self, source: Source, labels: list[Line]) -> None:
        line, label = labels[0]
        self.understood.append("numbered in the order of the places")
        is_automatic = _AUTOMATIC.fullmatch(re.sub(r"\d", "", label).strip().lower())
        if not is_automatic or (self.count_known(text for _, text in labels) and not self._ids_count()):
            source.warn(
                f"labels such as {quoted(label)} are not the ids, so they are taken to count the places in "
                "their order; to be sure, label with the ids",
                line,
            )

    def locate(
        self, source: Source, labels: list[Line], what: str, *, all_places: bool = True
    ) -> dict[int, int]:
        """Where each place's label is. There may be labels of other places too.

        Without `all_places`, a place may be absent as long as no stranger could be its misspelt label.
        """
        naming, nodes = self._best_match([label for _, label in labels])
        if all_places and (repeat := first_repeat(-1 - at if n is None else n for at, n in enumerate(nodes))):
            line, label = labels[repeat[1]]
            raise source.error(f"two {what}s are labelled {quoted(id_key(label))}; keep one", line)
        strangers = [labels[at] for at, node in enumerate(nodes) if node is None]
        absent = sorted(set(range(self.size)).difference(nodes))
        if absent and (all_places or strangers):
            raise self._missing(source, absent[0], strangers or [(labels[-1][0], "")], what)
        if absent:
            more = f" or {len(absent) - 1} more" if absent[1:] else ""
            source.warn(
                f"no {what} has the place {quoted(self.ids[absent[0]])}{more}, so nothing leads there"
            )
        self.understood.append(f"labelled by {naming}")
        return {at: node for at, node in enumerate(nodes) if node is not None}

    def _missing(self, source: Source, node: int, strangers: list[Line], what: str) -> Exception:
        name = self.ids[node]
        alike = [stranger for stranger in strangers if _unpadded(stranger[1]) == _unpadded(name)]
        line, stranger = (alike or strangers)[0]
        hint = f" (one is {quoted(stranger.strip())})" if stranger.strip() else ""
        remedy = "label the matrix with the instance's ids, or copy the file again if it is truncated"
        if alike:
            remedy = "leading zeros were lost, so save the ids and the labels as text"
        return source.error(f"no {what} is labelled {quoted(name)}{hint}; {remedy}", line)

    def _best_match(self, labels: list[str]) -> tuple[str, list[int | None]]:
        best: tuple[str, list[int | None]] = ("", [])
        for naming, index in self._indexes.items():
            nodes = [_find(index, label) for label in labels]
            if not best[0] or _count_places(nodes) > _count_places(best[1]):
                best = naming, nodes
            if _count_places(nodes) == self.size:
                break
        return best

    def _ids_count(self) -> bool:
        """Whether the ids are themselves 0, 1, ... or 1, 2, ..., so that labels may count from the other."""
        return any(list(map(str, self.ids)) == [str(first + n) for n in range(self.size)] for first in (0, 1))


def _find(index: IdIndex, label: str) -> int | None:
    node = index.find(label)
    if node is None:  # Other blanks may have crept in, or a data frame made floats of the ids.
        text = " ".join(unicodedata.normalize("NFKC", label).split())
        return index.find(whole[1] if (whole := _WHOLE.fullmatch(text)) else text)
    return node


def _count_places(nodes: list[int | None]) -> int:
    return len(set(nodes) - {None})


def _unpadded(label: object) -> str:
    text = id_key(label)
    return text.lstrip("0") or "0" if text.isdecimal() else text
