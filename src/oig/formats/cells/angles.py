"""Latitudes and longitudes: as degrees with minutes and seconds, with a hemisphere, or two in a cell."""

import math
import re
from typing import NamedTuple

HEMISPHERES = {"lat": ("N", "S"), "lon": ("E", "W")}

_LONGEST = 120  # characters
_SYMBOLS = str.maketrans("\xba\u02da\u2032\u2019\u2018\xb4\u2033\u201d\u201c\u2212\u2013", "°°''''\"\"\"--")
_NAMED = re.compile(r"NORTH|SOUTH|EAST|WEST")
_PART = r"\d++(?:[.,]\d++)?"
_LETTERED = re.compile(rf"(?<=\d) ?D(?:EG)? ?(?:({_PART}) ?M ?(?:({_PART}) ?S)?)?")
_ANGLE = re.compile(
    rf"([NSEW]?) ?([-+]?)({_PART})(?: ?° ?|[-: ](?=\d)|$|(?= ?[NSEW]))"
    rf"""(?:({_PART})(?: ?' ?|[-: ](?=\d))?(?:({_PART}) ?"?)?)? ?([NSEW]?)"""
)
_WKT = re.compile(r"(?:SRID=\d+; ?)?POINT ?(?:ZM?|M)? ?\( ?([^ ,]+),? ([^ ,]+)(?: [^ ]+){0,2} ?\)")
_SEPARATOR = re.compile(r" ?[,;/] ?| ")


class Angle(NamedTuple):
    degrees: float
    hemisphere: str = ""


class Point(NamedTuple):
    """Two numbers in the cell's order, and the axis of the first if the cell itself tells."""

    first: float
    second: float
    first_axis: str | None = None


def degrees_in(cell: str, axis: str) -> float:
    """The cell's "lat" or "lon", or NaN."""
    angle = _angle(_normal(cell))
    return angle.degrees if angle and angle.hemisphere in ("", *HEMISPHERES[axis]) else math.nan


def hemisphere_in(cell: str) -> str:
    """N, S, E or W, however it is spelled; else the cell in capitals."""
    return _normal(cell).removesuffix(".")


def point_in(cell: str) -> Point | None:
    text = _normal(cell)
    if wkt := _WKT.fullmatch(text):
        try:
            return Point(float(wkt[1]), float(wkt[2]), "lon")
        except ValueError:
            return None
    text = text.strip("()[] ")
    halves = [(text[: gap.start()], text[gap.end() :]) for gap in _SEPARATOR.finditer(text)]
    points = {point for first, second in halves if (point := _point(first, second))}
    return points.pop() if len(points) == 1 else None


def is_wkt(cell: str) -> bool:
    return bool(_WKT.fullmatch(_normal(cell)))


def _point(*halves: str) -> Point | None:
    first, second = map(_angle, halves)
    # Without a symbol or a letter, a space between digits is the gap between the two.
    if not (first and second) or any(re.fullmatch(r"[-+\d.,]+ [\d., ]+", half) for half in halves):
        return None
    if not (first.hemisphere or second.hemisphere):
        return Point(first.degrees, second.degrees)
    for axis, other in (("lat", "lon"), ("lon", "lat")):
        if first.hemisphere in HEMISPHERES[axis] and second.hemisphere in HEMISPHERES[other]:
            return Point(first.degrees, second.degrees, axis)
    return None


def _normal(cell: str) -> str:
    text = " ".join(cell.translate(_SYMBOLS).upper().split()).replace("''", '"')
    if len(text) > _LONGEST:
        return "?"
    text = _LETTERED.sub(lambda part: "°" + (f"{part[1]}'{part[2] or ''}" if part[1] else "") + " ", text)
    return _NAMED.sub(lambda name: name[0][0], text).strip()


def _angle(text: str) -> Angle | None:
    if not (match := _ANGLE.fullmatch(text)):
        return None
    before, sign, *given, after = match.groups()
    degrees, *sixtieths = parts = [float(part.replace(",", ".")) for part in given if part]
    hemisphere = before + after
    if len(hemisphere) > 1 or max(sixtieths, default=0) > 60 or not all(map(float.is_integer, parts[:-1])):
        return None
    if sign == "-" and hemisphere in ("N", "E"):
        return None
    degrees += sum(part / 60**place for place, part in enumerate(sixtieths, 1))
    return Angle(-degrees if sign == "-" or hemisphere in ("S", "W") else degrees, hemisphere)
