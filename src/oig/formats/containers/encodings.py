"""Telling the encoding of a file from its first bytes."""

import codecs
import re

# A byte-order mark, which joined files have in the middle too, and the end-of-file mark of DOS.
INVISIBLE = "\ufeff\x1a"
_WINDOWS = "cp1252"
_MARKED = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8",
}
_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")
# Western names seldom have three accented letters in a row. Cyrillic or Chinese, misread, have little else.
_OTHER_SCRIPT = re.compile(r"[^\x00-\x7f\xa0]{3}")


def detect_encoding(head: bytes) -> str:
    for marks, encoding in _MARKED.items():
        if head.startswith(marks):
            return encoding
    # In UTF-16 without a mark, every other byte of ASCII text is zero.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    valid = head.decode(errors="ignore")
    invalid_bytes = len(head) - len(valid.encode())
    accented = len(valid) - len(valid.encode("ascii", errors="ignore"))
    return _WINDOWS if invalid_bytes and invalid_bytes >= accented else "utf-8"


def mend(line: str, encoding: str) -> tuple[str, bool]:
    """The line with any undecoded bytes read as Windows-1252, and whether the outcome is in doubt."""
    line, strays = _UNDECODED_BYTE.subn(_as_windows_1252, line)
    return line, bool(strays or (encoding == _WINDOWS and _OTHER_SCRIPT.search(line)))


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode(_WINDOWS, errors="replace")
