import gzip
import math
import unicodedata

import pytest

import oig
from tests.formats.support import STRICT

pytestmark = STRICT

ROWS = [
    ["id", "x", "y", "prize", "cost", "service"],
    ["Dépôt", "0", "0", "0", "1", "9"],
    ["Mill, [old] $", "1250.5", "-4.125", "12.5", "0", "0.5"],
    ["007", "3", "4", "1500", "1.5", "0"],
]


def saved(rows=ROWS, delimiter=",", decimal="."):
    cells = [[cell.replace(".", decimal) for cell in row] for row in rows]
    return "".join(delimiter.join(f'"{c}"' if delimiter in c else c for c in row) + "\n" for row in cells)


TABLE = saved()
BODY = saved(ROWS[1:])
FORMS = {
    "plain": TABLE,
    **{
        name: TABLE.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "gzip": gzip.compress(TABLE.encode("cp1252")),
    "crlf": TABLE.replace("\n", "\r\n"),
    "cr": TABLE.replace("\n", "\r"),
    "no last line end": TABLE.rstrip(),
    "semicolons and decimal commas": saved(delimiter=";", decimal=","),
    "semicolons and decimal points": saved(delimiter=";"),
    "quoted decimal commas": saved(decimal=","),
    "tabs": saved(delimiter="\t"),
    "tabs and decimal commas": saved(delimiter="\t", decimal=","),
    "spaces": saved(delimiter=" "),
    "declared delimiter": "sep=;\n" + saved(delimiter=";"),
    "all quoted and padded": "".join(", ".join(f'"{cell}"' for cell in row) + " \n" for row in ROWS),
    "reversed columns": saved([row[::-1] for row in ROWS]),
    "synonyms": "Name,X (m),Y [m],PROFIT,Interdiction cost,service_time\n" + BODY,
    "wrapped titles": 'Name,"X\n(m)","Y\n(m)",score,cost,service\n' + BODY,
    "unnamed index": TABLE.removeprefix("id"),
    "extra columns": saved([["notes", *row, "name" if row is ROWS[0] else "a;b"] for row in ROWS]),
    "empty columns": saved([["", *row, ""] for row in ROWS]),
    "blank rows": "\n" + TABLE.replace("\n", "\n\n,,,,,\n"),
    "titles": "Prize list, by name; 2024\nName,Anytown\n\n" + TABLE,
    "grouped digits": TABLE.replace("1250.5", '"1,250.5"').replace("1500", "1\xa0500"),
    "typography": TABLE.replace("-4", "\u22124").replace("12.5", "€12.50").replace("1500", "1.5E+3"),
    "empty service": TABLE.replace("1.5,0", "1.5,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_one_table_gives_one_game_however_it_was_saved(write, form):
    game = oig.read(write("town.csv", FORMS[form]), budget=10)
    assert game.ids == ("Dépôt", "Mill, [old] $", "007")
    assert game.coordinates.tolist() == [[0, 0], [1250.5, -4.125], [3, 4]]
    assert game.distances[0].tolist() == [0, math.sqrt(1250.5**2 + 4.125**2), 5]
    assert game.prizes.tolist() == [0, 12.5, 1500]
    assert game.costs.tolist() == [1, 0, 1.5]
    assert game.service.tolist() == [0, 0.5, 0]
    assert game.to_dict() == oig.read(write("town.csv", TABLE), budget=10).to_dict()


def test_both_encodings_of_an_accent_are_one_name(write):
    game = oig.read(write("a.csv", unicodedata.normalize("NFD", TABLE)), budget=1, depot="Dépôt")
    assert game.to_dict()["hash"] == oig.read(write("b.csv", TABLE), budget=1).to_dict()["hash"]


def test_latitudes_and_longitudes_give_great_circle_kilometres(write):
    text = "name;Latitude;lng\nA;0;0\nB;90;0\nC;0;180\nD;0;-179\nE;0;1.125\n"
    game = oig.read(write("a.csv", text), budget=1)
    degree = 6371.0088 * math.pi / 180
    assert game.distances[0] / degree == pytest.approx([0, 90, 180, 179, 1.125])
    assert game.distances[2, 3] == pytest.approx(degree)
    assert game.geographic and game.coordinates[1].tolist() == [0, 90]


@pytest.mark.parametrize(
    ("text", "prize"),
    [
        ("x,y,prize\n1,2,1.250\n", 1.25),
        ("x;y;prize\n1;2;1,250\n", 1.25),
        ("x\ty\tprize\n1,5\t2\t1,250\n", 1.25),
        ("x;y;prize\n1;2;1.250,5\n", 1250.5),
        ("x;y;prize\n0,5;1;1.001\n", 1001),
        ('x,y,prize\n0.5,1,"12,000"\n', 12000),
        ("x;y;prize\n1;2;1.250.000\n", 1250000),
        ("x;y;prize\n1;2;1'250.5\n", 1250.5),
    ],
)
def test_numbers_that_the_file_settles(write, text, prize):
    assert oig.read(write("a.csv", text), budget=1).prizes.tolist() == [prize]


def test_a_prize_scheme_does_not_need_the_prize_cells(write):
    assert oig.read(write("a.csv", "x,y,prize\n0,0,\n1,1,?\n"), budget=1, prizes="unit").prizes.tolist() == [
        0,
        1,
    ]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("id,x,y,importance\na,0,0,5\n", "unit prizes are used; rename 'importance'"),
        ("who,x,y,prize\na,0,0,5\n", "nodes are numbered from 1; rename 'who'"),
        ("id,x,y,prize,time needed\na,0,0,5,1\n", "stops take no time; rename 'time needed'"),
        ("id,x,y,score,prize\na,0,0,5,1\n", "read from the column 'prize', and 'score' is ignored"),
        ("id,x,y,cost\na,0,0,\n", "line 2: an empty cost counts as 1"),
        ("id,x,y\nМосква,0,0\n".encode("cp1251"), "line 2: read as Windows-1252"),  # noqa: RUF001
        ("id,x,y\nÉté,0,0\n".encode() + b"\xe9,1,1\n", "line 3: read as Windows-1252"),
    ],
)
def test_warnings(write, text, warning):
    with pytest.warns(oig.InputWarning, match=warning):
        oig.read(write("a.csv", text), budget=1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "the file is empty"),
        ("a,1,2\nb,3,4\n", "line 1: this is neither a TSPLIB file nor a table"),
        ("id,x,y\n", "line 1: there are no rows"),
        ("id,x,prize\na,1,2\n", "no pair of coordinates among the columns 'id', 'x', 'prize'"),
        ("id,x,y,lat,lon\na,1,2,3,4\n", "both x,y and lat,lon"),
        ("id,x,y,score,profit\na,1,2,3,4\n", "both 'score' and 'profit' could be the prize"),
        (TABLE.replace("12.5", ""), "line 3: the cell in column 'prize' is empty"),
        (TABLE.replace("12.5", "-1"), "line 3: the cell in column 'prize' is '-1'"),
        (TABLE.replace("12.5", "1_2"), "is '1_2'"),
        (TABLE.replace("12.5", "\x1b[31m"), "is '\\x1b[31m'"),
        (TABLE.replace("1250.5", "NaN"), "column 'x' is 'NaN'"),
        (TABLE.replace("1250.5", "1e400"), "column 'x' is '1e400'"),
        (TABLE.replace("12.5", "12,5"), "line 3: the row has 7 cells and the header has 6"),
        (TABLE.replace("007", "Dépôt "), "line 4: duplicate id 'Dépôt', first on line 2"),
        (TABLE.replace("007", ""), "line 4: the id is empty"),
        (TABLE.replace("007", '"007'), "line 4: a quote is never closed"),
        (TABLE[:-6], "line 4: the last row has 5 of 6 cells"),
        (TABLE + "Total,1253.5,0,1512.5,3,9\n", "line 5: 'Total' looks like a row of totals"),
        ("x;y;prize\n0,5;1.5;1.500\n", "line 2: '1.500' is ambiguous"),
        ("x;y;prize\n0;1;1.500\n", "write 1500 or 1.5000"),
        ("x\ty\tprize\n0\t1\t1,500\n", "'1,500' is ambiguous"),
        ("id,lat,lon\na,90.5,0\n", "line 2: the cell in column 'lat' is '90.5', out of range"),
        ("id,lat,lon\na,0,-361\n", "from -360 to 360"),
        pytest.param("x,y\n" + "1,2\n" * 10_001, "line 10002: more than the limit of 10,000", id="too large"),
        (b"PK\x03\x04sheet", "save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not plain text"),
        (gzip.compress(TABLE.encode())[:-12], "compressed file is truncated"),
        (TABLE.encode("utf-16")[:-1], "truncated or damaged"),
    ],
)
def test_bad_tables(write, refusal, text, expected):
    assert expected in refusal(write("bad.csv", text))
