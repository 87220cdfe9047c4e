"""Names and numbers as people read them, on a terminal and in a picture."""

import unicodedata

# Controls, lone surrogates and line separators; then the marks that reorder the text around them.
_UNPRINTABLE_CATEGORIES = frozenset({"Cc", "Cs", "Zl", "Zp"})
_REORDERING = frozenset({"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"})


def printable(name: object) -> str:
    """The text on one line, with every character that would steer a terminal written as an escape."""
    text = str(name)
    return text if text.isprintable() else "".join(map(_escaped, text))


def number(value: float) -> str:
    """Whole numbers in full, and others to seven significant digits."""
    if 1e6 <= abs(value) < 1e15:
        return f"{value:.0f}"
    return f"{value:.7g}"


def counted(count: int, noun: str) -> str:
    """'1 node', '2 nodes'."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _escaped(character: str) -> str:
    steers = (
        unicodedata.category(character) in _UNPRINTABLE_CATEGORIES
        or unicodedata.bidirectional(character) in _REORDERING
    )
    return ascii(character)[1:-1] if steers else character
