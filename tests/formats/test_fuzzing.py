"""Every reader on damaged files. The outcome is a valid game or one line. `-m slow` runs many more."""

import io
import json
import random
import re
import zipfile
from pathlib import Path

import pytest

import oig
from tests.formats import test_places, test_travel, test_tsplib
from tests.formats.support import SAVINGS, rows_of

pytestmark = pytest.mark.filterwarnings("error", "ignore::oig.InputWarning")

HERE = Path(__file__).parent
SCRAPS = [
    *(bytes([byte]) for byte in b"\n\r,;\"' \t-.:0x[]{}()|=#/\\\xff\x00"),
    *b"e999 nan inf null NA 1,250 1.250 0:30 min S \xc2\xb0 POINT lat from Total V1 _SECTION EOF".split(),
    *(b"", b",,", b"\n\n", b"9" * 30, b"9" * 5000, b"-1", b"\xd9\xa3", b"\xc2\xb2"),
]
JSON_SCRAPS = [None, True, -1, 0, 1.5, 1e308, 10**400, "", "x", "5s", [], [[]], [None], [1, 2], {}, {"a": {}}]


def cases(pattern):
    return [path.read_bytes() for path in sorted((HERE / "cases").glob(pattern))]


def tables(texts):
    return [text.encode() for text in texts]


def workbooks(texts):
    return [SAVINGS["a workbook with notes"](rows_of(text)) for text in texts]


def flip_bytes(content, draw):
    content = bytearray(content)
    for _ in range(draw.randint(1, 3)):
        start, other = draw.randrange(len(content) + 1), draw.randrange(len(content) + 1)
        scrap = content[other : other + draw.choice([3, 30])] if draw.random() < 0.2 else draw.choice(SCRAPS)
        content[start : start + draw.choice([0, 1, 1, 2, 5, 20, 200])] = scrap
    return bytes(content)


def swap_cells(content, draw):
    """Keeps the syntax, so that the damage gets further."""
    pieces = re.split(rb"([,\n ])", content)
    for _ in range(draw.randint(1, 4)):
        pieces[2 * draw.randrange(len(pieces) // 2 + 1)] = draw.choice(
            draw.choice([SCRAPS, pieces[::2], [b""]])
        )
    return b"".join(pieces)


def swap_values(content, draw):
    def changed(value):
        if not value or not isinstance(value, list | dict) or draw.random() < 0.15:
            return draw.choice(JSON_SCRAPS)
        key = draw.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if draw.random() < 0.15:
            del value[key]
        else:
            value[key] = changed(value[key])
        return value

    return json.dumps(changed(json.loads(content))).encode()


def damage_a_part(content, draw):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as book, zipfile.ZipFile(packed, "w") as copy:
        victim = draw.choice([*book.namelist(), *["xl/worksheets/sheet2.xml"] * 12])
        for name in book.namelist():
            part = book.read(name)
            if name == victim and (texts := list(re.finditer(rb'(?<=>)[^<]+|(?<==")[^"]+', part))):
                text = draw.choice(texts)
                part = part[: text.start()] + draw.choice(SCRAPS) + part[text.end() :]
            copy.writestr(name, part)
    return packed.getvalue()


TEXT, JSON, ZIP = (
    (flip_bytes, swap_cells),
    (flip_bytes, swap_values),
    (flip_bytes, damage_a_part, damage_a_part),
)
MATRICES = [test_tsplib.explicit(*layout) for layout in test_tsplib.LAYOUTS.items()]
# For each reader: what the file is given as, its samples, how to damage them, and its share of the rounds.
READERS = {
    "places": ("instance", lambda: tables(test_places.SPELLINGS.values()) + cases("[dst]*[ms].csv"), TEXT, 1),
    "GeoJSON": ("instance", lambda: cases("*.geojson"), JSON, 0.5),
    "TSPLIB": ("instance", lambda: cases("*.vrp") + tables([test_tsplib.OP] * 5 + MATRICES), TEXT, 0.5),
    "orienteering": ("instance", lambda: cases("chao.txt"), TEXT, 0.3),
    "workbook of places": (
        "instance",
        lambda: workbooks(list(test_places.SPELLINGS.values())[::6]),
        ZIP,
        0.1,
    ),
    "matrices and pairs": ("distances", lambda: tables(test_travel.TABLES.values()), TEXT, 1.5),
    "lists": ("distances", lambda: cases("python-list.txt"), TEXT, 0.3),
    "services": ("distances", lambda: tables(map(json.dumps, test_travel.REPLIES.values())), JSON, 1),
    "workbook of travel": ("distances", lambda: workbooks(list(test_travel.TABLES.values())[::7]), ZIP, 0.1),
    "results": ("result", lambda: [(HERE / "format_1" / "square.json").read_bytes()], JSON, 0.3),
}


def read(role, path, places, draw):
    if role == "result":
        results = oig.read_results(path, HERE / "format_1" / "square.tsp")
        assert all(isinstance(oig.check(result).ok, bool) for result in results)
        return results[0].game
    options = {"budget": draw.choice([9, 1000]), "symmetrize": draw.choice([None, None, "mean"])}
    return oig.read(path, **options) if role == "instance" else oig.read(places, distances=path, **options)


@pytest.mark.parametrize("rounds", [300, pytest.param(20_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("reader", READERS)
def test_damage_gives_a_valid_game_or_one_line(write, reader, rounds):
    role, samples, damages, share = READERS[reader]
    samples, places = samples(), write("places.csv", test_travel.PLACES)
    draw, refused = random.Random(rounds), 0
    for _ in range(int(rounds * share)):
        path = write("damaged", draw.choice(damages)(draw.choice(samples), draw))
        try:
            game = read(role, path, places, draw)
        except oig.InputError as error:
            assert str(error).isprintable() and str(error).startswith(str(path.parent))
            assert len(str(error)) < 1500
            refused += 1
        else:
            # Arrays from a user are validated in full, unlike a reader's.
            assert oig.Game(game.distances, game.prizes, game.budget).size == game.size
    assert 0 < refused < int(rounds * share)
