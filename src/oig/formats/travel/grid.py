"""The cells of a square matrix, and the row and the column of each place among them."""

from dataclasses import dataclass
from itertools import count

from oig.formats.cells.numbers import is_number, number_in
from oig.formats.containers.content import SAMPLE_LINES
from oig.formats.containers.sheet import Sheet
from oig.formats.source import Line, Source
from oig.formats.travel.amounts import is_amount, is_missing
from oig.formats.travel.labels import Labels
from oig.model.matrix import MAX_NODES, require_size_limit

# Rows wait as single strings until the shape is known: a list of cells takes eight times the memory.
_JOINT = "\0"


@dataclass
class Grid:
    """The rows of the file, without titles above, empty columns before, or empty cells after them."""

    rows: list[Line]
    width: int
    lengths: list[int]  # how many cells each row had, those empty ones included

    def cells(self, row: int) -> list[str]:
        cells = self.rows[row][1].split(_JOINT)
        return cells + [""] * (self.width - len(cells))

    def column(self, column: int) -> list[str]:
        """Quick for the first columns and for the last."""
        if column == self.width - 1:
            return [
                text.rpartition(_JOINT)[2] if text.count(_JOINT) == column else "" for _, text in self.rows
            ]
        return [(*text.split(_JOINT, column + 1), *[""] * column)[column] for _, text in self.rows]

    def move_to_front(self, column: int, *, replacing: bool) -> None:
        for row, (line, _) in enumerate(self.rows):
            cells = self.cells(row)
            label = cells.pop(column)
            self.rows[row] = line, _JOINT.join([label, *cells[replacing:]])
        self.width -= replacing
        self.lengths = [length - replacing for length in self.lengths]


def read_grid(sheet: Sheet, labels: Labels) -> Grid:
    kept: list[Line] = []
    lengths = []
    width, margin, titles = 0, MAX_NODES, count(1)
    for line, cells in sheet.rows(0):
        if not kept and _is_title(cells, labels, sheet.source.format_1):
            if next(titles) == SAMPLE_LINES:
                break
            continue
        lengths.append(len(cells))
        while len(cells) > 1 and not cells[-1].strip():
            cells.pop()
        margin = min(margin, next((column for column, cell in enumerate(cells) if cell.strip()), 0))
        width = max(width, len(cells))
        kept.append((line, _JOINT.join(cells)))
        require_size_limit(max(len(cells) - margin, len(kept)) - 1, sheet.source.place(line))
    if not kept:
        raise sheet.source.error(f"there is no matrix; give {labels.size} rows of {labels.size} distances")
    if margin:
        kept = [(line, text.split(_JOINT, margin)[-1]) for line, text in kept]
    return Grid(kept, width - margin, [length - margin for length in lengths])


def _is_title(cells: list[str], labels: Labels, format_1: bool) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    if len(filled) >= max(labels.size, 3) or (len(filled) > 1 and labels.counting_order(filled)):
        return False
    data = sum((is_number if format_1 else is_amount)(cell) or labels.knows(cell) for cell in filled)
    if data and not format_1:
        data += sum(map(is_missing, filled))
    return 2 * data <= len(filled)


def locate_places(source: Source, grid: Grid, labels: Labels) -> tuple[list[int], list[int]]:
    """The row and the column of each place."""
    _restore_empty_diagonal(grid, labels.size)
    _bring_labels_to_front(grid, labels)
    top, side = grid.cells(0), grid.column(0)
    has_top, has_side = _labelled_sides(source, grid, top, side, labels)
    if has_top and has_side and not top[-1] and top[0].strip() and _lacks_corner(top, side, labels):
        top = ["", *top[:-1]]  # as R writes it
    if has_top and not top[-1]:
        raise source.error(
            "the row has more cells than there are column labels; label every column, "
            "and put quotes round any name or number that holds the delimiter",
            next((line for line, text in grid.rows if text.count(_JOINT) + 1 == grid.width), None),
        )
    first_line = grid.rows[0][0]
    columns, rows = _orders(
        source,
        labels,
        column=[(first_line, label) for label in top[has_side:]] if has_top else [],
        row=[(grid.rows[row][0], side[row]) for row in range(has_top, len(side))] if has_side else [],
    )
    shape = len(side) - has_top, grid.width - has_side
    if not (rows and columns) and shape != ((shape[0],) * 2 if rows or columns else (labels.size,) * 2):
        raise source.error(
            f"the matrix has {shape[0]} rows and {shape[1]} columns of distances, for {labels.size} nodes; "
            "give a square matrix with a row for each node, or copy the file again if it is truncated",
            first_line,
        )
    # A side without labels is in the order of the other.
    order = rows or columns or list(range(labels.size))
    return [row + has_top for row in rows or order], [column + has_side for column in columns or order]


def _restore_empty_diagonal(grid: Grid, size: int) -> None:
    """Half a matrix with neither labels nor a diagonal has a blank row and column, which were dropped."""
    if not len(grid.rows) == grid.width == size - 1 >= 2 or any(grid.cells(0)[1:]) == any(
        grid.cells(-1)[:-1]
    ):
        return
    is_lower = not any(grid.cells(0)[1:])
    for row in range(size - 1):
        cells = grid.cells(row)
        if (
            not is_amount(cells[row])
            or number_in(cells[row]) == 0
            or any(cells[row + 1 :] if is_lower else cells[:row])
        ):
            return
    if is_lower:
        grid.rows.insert(0, (grid.rows[0][0], ""))
        grid.lengths.insert(0, size)
    else:
        grid.rows = [(line, _JOINT + text) for line, text in grid.rows] + [(grid.rows[-1][0], "")]
        grid.lengths = [size] * size
    grid.width = size


def _bring_labels_to_front(grid: Grid, labels: Labels) -> None:
    """The rows' labels may be on the right, or behind a column that numbers the rows."""
    first = grid.column(0)
    for column in (grid.width - 1, 1) if grid.width > max(labels.size, 1) else ():
        cells = grid.column(column)
        is_plain = column > 1 and len(cells) <= labels.size + 1 and not labels.cover(first)
        if labels.cover(cells) and (
            _are_words(cells, labels) or (is_plain and grid.width == labels.size + 1)
        ):
            body = first[-labels.size :]
            has_two_spare = grid.width >= labels.size + 2
            is_spare = _are_words(first, labels) or labels.cover(first) or labels.counting_order(body)
            grid.move_to_front(column, replacing=has_two_spare and bool(is_spare))
            return


def _labelled_sides(
    source: Source, grid: Grid, top: list[str], side: list[str], labels: Labels
) -> tuple[bool, bool]:
    """Words are labels. So are numbers that frame the matrix, and ids or a count in a line it can spare."""
    if not source.format_1 and _numbers_frame(grid, top, side, labels):
        return True, True
    size, height = labels.size, len(side)
    has_corner = grid.width > size and not is_amount(top[0]) and not labels.knows(top[0])

    def are_labels(cells: list[str], is_spare: bool) -> bool:
        filled = [cell for cell in cells if cell.strip()]
        is_known = 2 * labels.count_known(filled) > min(size, len(cells))
        return _are_words(cells, labels) or (
            is_spare and (is_known or bool(labels.counting_order(filled[-size:])))
        )

    return (
        are_labels(top, height > min(size, grid.width) or has_corner),
        are_labels(side, grid.width > min(size, height)),
    )


def _numbers_frame(grid: Grid, top: list[str], side: list[str], labels: Labels) -> bool:
    """A symmetric matrix also has the same numbers above and on the left, so it takes another sign."""
    above, beside = ([cell.strip() for cell in cells[1:]] for cells in (top, side))
    if (
        not above
        or sorted(set(above)) != sorted(beside)
        or len(beside) != len(above)
        or any(map(is_missing, above))
    ):
        return False
    row = grid.cells(1)[1:]
    are_ids = len(above) > 2 and labels.count_known(above) == len(above)
    if is_amount(top[0]):  # As distances, would the first row be a shortcut between all others?
        detours = [number_in(above[0]) + number_in(label) for label in above[1:]]
        return are_ids and all(map(float.__lt__, detours, map(number_in, row[1:])))
    has_other_diagonal = is_amount(row[above.index(beside[0])])
    return has_other_diagonal or are_ids or grid.width != labels.size


def _are_words(cells: list[str], labels: Labels) -> bool:
    filled = [cell for cell in cells[1:] if cell.strip()]
    words = sum(not is_amount(cell) and (not is_missing(cell) or labels.knows(cell)) for cell in filled)
    return 2 * words > len(filled)


def _lacks_corner(top: list[str], side: list[str], labels: Labels) -> bool:
    return top[0] in side[1:] or labels.knows(top[0]) or bool(labels.counting_order(top[:-1]))


def _orders(source: Source, labels: Labels, **sides: list[Line]) -> list[list[int]]:
    """For each side, where the places are along it; or nothing if its labels do not tell."""
    texts = {what: [label for _, label in side] for what, side in sides.items() if side}
    counting = [what for what in texts if labels.only_count(texts[what])]
    if counting and all(map(labels.counting_order, texts.values())):
        labels.note_counting(source, sides[counting[0]])
        return [labels.counting_order(texts.get(what, [])) or [] for what in sides]
    found = {what: labels.locate(source, sides[what], what) for what in texts if what not in counting}
    return [sorted(found.get(what, ()), key=found.get(what, {}).__getitem__) for what in sides]
