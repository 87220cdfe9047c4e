"""The titles that a table of places may have, and those that hint at something that is not read."""

import re
from functools import partial

from oig.formats.cells.durations import TIME_UNITS
from oig.formats.cells.titles import TIME_WORDS, squashed, words_of
from oig.formats.source import Source
from oig.formats.table import Table, Vocabulary
from oig.model.values import quoted

# For each role its titles, in ranks. Stored results of format 1 were read by these alone: never add to them.
_FORMAT_1_TITLES = {
    "id": (
        "id",
        "nodeid placeid siteid locationid stopid",
        "name",
        "node",
        "label place site location city town",
    ),
    "x": ("x", "xcoord xcoordinate coordx easting"),
    "y": ("y", "ycoord ycoordinate coordy northing"),
    "lat": ("lat latitude",),
    "lon": ("lon lng long longitude",),
    "prize": ("prize prizes", "score scores profit profits reward rewards", "value"),
    "cost": ("interdictioncost", "cost costs"),
    "service": ("service servicetime servicetimes serviceduration",),
}
# These give way to all of the above, and may end in a unit, as in dwell_min.
LATER_RANK = 10
_LATER_TITLES = {
    "service": (
        "service servicetime servicetimes serviceduration",
        "dwell dwelltime dwellduration visittime visitingtime visitduration visitlength stopduration stay "
        "staytime stayduration timeonsite onsitetime timeatstop timespent handlingtime",
        "duration durations visit",
    ),
    "open": (
        "open opens opening openingtime opentime openat opensat openfrom open1 earliest earlieststart "
        "earliestarrival earliesttime readytime ready twstart twearly twopen twfrom twbegin timewindowstart "
        "timewindowstart1 timewindowfrom windowstart windowopen windowfrom starttimewindow notbefore",
    ),
    "close": (
        "close closes closing closingtime closetime closeat closesat openuntil opento close1 latest "
        "lateststart latestarrival latesttime duetime duedate due deadline twend twlate twclose twto "
        "timewindowend timewindowend1 timewindowto windowend windowclose windowto endtimewindow notafter",
    ),
    "second open": ("open2 timewindowstart2",),
    "second close": ("close2 timewindowend2",),
    "windows": (
        "windows window timewindows timewindow tw",
        "hours openinghours openhours businesshours openingtimes",
    ),
    "point": (
        "wkt geometry geom thegeom wktgeom geometrywkt",
        "latlon latlng latlong lonlat lnglat longlat coordinates coordinate coords gps geopoint "
        "geolocation xy x,y",
    ),
}
_AXIS_WORDS = {"lat": "lat", "latitude": "lat", "lon": "lon", "lng": "lon", "long": "lon", "longitude": "lon"}
_DEGREE_WORDS = frozenset({"deg", "degree", "degrees", "°", "dd", "wgs"})
_HEMISPHERE_TITLE = re.compile(r"\b(n ?s|e ?w|s ?n|w ?e|hem\w*|dir|direction|ref|north south|east west)\b")
_MOST_WORDS = 5
# What to say of an ignored column, and the words that make it look like a rule.
_RULES = {
    "no stop can be required, but a large prize comes close": "required mandatory must mustvisit compulsory "
    "obligatory optional",
    "name such places with --protect": "protected protect",
    "name the depot with --depot": "depot",
    "give the length limit with --budget": "budget limit",
    "give opening hours under open and close, or as 09:00-17:00 under windows": "open opens opening close "
    "closes closing window windows tw earliest latest ready due deadline hours start end",
    "give several routes or days with --routes": "day days vehicle vehicles",
    "the game has no such rule": "demand capacity load skill skills priority "
    "penalty precedence predecessor before after forbidden excluded exclude skip active enabled include "
    "included closed blocked interdicted",
}


def _meanings(titles: dict[str, tuple[str, ...]], first_rank: int) -> dict[str, tuple[str, int]]:
    return {
        title: (role, rank)
        for role, ranks in titles.items()
        for rank, spellings in enumerate(ranks, first_rank)
        for title in spellings.split()
    }


_FORMAT_1_MEANINGS, _LATER_MEANINGS = _meanings(_FORMAT_1_TITLES, 0), _meanings(_LATER_TITLES, LATER_RANK)


def place_vocabulary(source: Source) -> Vocabulary:
    return partial(_meaning, format_1=source.format_1)


def _meaning(title: str, *, format_1: bool) -> tuple[str, int] | None:
    known = _FORMAT_1_MEANINGS.get(squashed(title))
    if format_1 or (known and known[0] not in ("x", "y")):
        return known
    words = words_of(title)
    if known:  # X (longitude), or X (degrees)
        axes = axes_in(title) or ([{"x": "lon", "y": "lat"}[known[0]]] if _DEGREE_WORDS & set(words) else [])
        return (axes[0], LATER_RANK) if len(axes) == 1 else known
    without_unit = "".join(words[:-1]) if words and words[-1] in TIME_UNITS else ""
    later = _LATER_MEANINGS.get(squashed(title)) or _LATER_MEANINGS.get(without_unit)
    if later and words != ["visit"]:  # Without a unit, that is a yes or a no.
        return later
    if len(words) > _MOST_WORDS or re.search("[;|\t]", title) or names_a_hemisphere(title):
        return None
    if axes := axes_in(title):
        return (axes[0], LATER_RANK + 1) if len(axes) == 1 else ("point", LATER_RANK + 1)
    letters = {"x", "y"} & set(words)
    return (letters.pop(), LATER_RANK + 2) if len(letters) == 1 and "," not in title else None


def axes_in(title: str) -> list[str]:
    """Which of "lat" and "lon" a title names, in its order."""
    words = words_of(re.sub(r"(?i)(lat(?:itude)?|lon(?:g|gitude)?|lng)(?=lat|lon|lng)", r"\1 ", title))
    if "long" in words[:-1] and not ({*_AXIS_WORDS, *_DEGREE_WORDS, "x"} - {"long"}) & set(words):
        return []  # as in long_name
    return list(dict.fromkeys(_AXIS_WORDS[word] for word in words if word in _AXIS_WORDS))


def names_a_hemisphere(title: str) -> bool:
    bare = re.sub(r"[(\[].*", "", title[:100]) or title
    return bool(_HEMISPHERE_TITLE.search(" ".join(words_of(bare))))


def ignored_titles(table: Table) -> list[str]:
    return [title for column, title in enumerate(table.titles) if title and column not in table.used]


def warn_of_ignored_columns(table: Table, wanted: list[str]) -> None:
    """One may be a missing column under a title that is not known, or a rule that the game lacks."""
    claimed = {table.titles[column] for claims in table.claims.values() for _, column in claims}
    unknown = [title for title in ignored_titles(table) if title not in claimed]
    fallbacks = {
        "id": ("nodes are numbered from 1", unknown),
        "prize": ("unit prizes are used", unknown),
        "cost": ("each cost is 1", [title for title in unknown if "cost" in title.casefold()]),
        "service": ("stops take no time", list(filter(_may_be_service, unknown))),
    }
    for role in wanted:
        fallback, suspects = fallbacks[role]
        if suspects and role not in table.used.values():
            names = " or ".join(map(quoted, suspects[:3]))
            table.source.warn(
                f"no column is called {role}, so {fallback}; rename {names} if it is meant", table.line
            )
    for advice, words in _RULES.items():
        titles = [title for title in unknown if {*words_of(title), squashed(title)} & set(words.split())]
        if titles:
            names = ", ".join(map(quoted, titles[:6]))
            table.source.warn(f"ignored, though it looks like a rule: {names}; {advice}", table.line)


def _may_be_service(title: str) -> bool:
    return "service" in title.casefold() or bool({*TIME_WORDS, "minutes", "mins"} & set(words_of(title)))
