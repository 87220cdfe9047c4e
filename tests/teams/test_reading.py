"""Hours, routes and their benchmark formats, as people write them."""

import datetime
import math
import random
import warnings

import pytest

import oig
from tests.formats.support import SAVINGS, read_with_warnings, rows_of, workbook

pytestmark = pytest.mark.filterwarnings("error")

PLACES = """id,x,y,prize,open,close
Home,0,0,0,08:00,17:00
Mill,3,4,5,09:30,12:00
Inn,6,0,2.5,,
Farm,1,1,3,,600
"""
ROUTES = "id,depot,end,start,budget\nAnn,,,09:00,120.5\nBo,Inn,any,,\nCy,Inn,Home,600,2:00\n"
TEAM = "n 4\nm 2\ntmax 12.5\n0\t0\t0\n2\t3\t10\n2\t-3.5\t20\n4\t0\t0\n"
SOLOMON = "4 2 2 1\n0 200\n0 0 0 0 0 0 0 0 50\n1 1 2.5 5 10 1 1 1 10 20\n2 0.6 0.8 5 20 1 2 1 2 0 30\n"
ALWAYS = ((0, math.inf),)


def with_mill(write, titles, cells):
    return write(
        "a.csv", f"id,x,y,prize,{titles}\nHome,0,0,0,{',' * titles.count(',')}\nMill,3,4,5,{cells}\n"
    )


@pytest.mark.parametrize("saving", SAVINGS)
def test_hours_and_routes_however_they_are_saved(write, saving):
    places, routes = (
        write(name, SAVINGS[saving](rows_of(text))) for name, text in (("a", PLACES), ("b", ROUTES))
    )
    game = oig.read(places, speed=30, routes=routes, budget=300)
    assert game.windows == (((480, 1020),), ((570, 720),), ALWAYS, ((0, 600),))
    assert [tuple(vars(route).values()) for route in game.routes] == [
        ("Ann", 0, None, 540, 120.5),
        ("Bo", 2, "any", 0, 300),
        ("Cy", 2, 0, 600, 120),
    ]


@pytest.mark.parametrize(
    ("titles", "cells", "windows"),
    [
        ("windows", "540-720; 840-1020", ((540, 720), (840, 1020))),
        ("Time windows", '"14:00 to 17:00, 9:00\u201312:00"', ((540, 720), (840, 1020))),
        ("time_windows", '"[[540, 720], [700, 800]]"', ((540, 800),)),
        ("Opening hours", "9am - 12:30 PM", ((540, 750),)),
        ("windows", "22:00-26:00; day 3 09:00-10:00", ((1320, 1560), (3420, 3480))),
        ("windows", "-600; 700-", ((0, 600), (700, math.inf))),
        ("windows", "9h-24h", ((540, 1440),)),
        ("windows", "closed", ()),
        ("tw_early,tw_late", "600,600", ((600, 600),)),
        ("Ready time,Due date", "10,20", ((10, 20),)),
        ("open (h),close (h)", "9,17.5", ((540, 1050),)),
        (
            "TimeWindowStart1,TimeWindowEnd1,TimeWindowStart2,TimeWindowEnd2",
            "9:00,10:00,11:00,12:00",
            ((540, 600), (660, 720)),
        ),
    ],
)
def test_the_spellings_of_hours(write, titles, cells, windows):
    game, _ = read_with_warnings(with_mill(write, titles, cells), speed=60, budget=5000)
    assert game.windows == (ALWAYS, windows)


def test_a_workbooks_own_times(write):
    rows = [
        ["id", "x", "y", "open", "close"],
        ["A", 0, 0],
        ["B", 1, 0, datetime.time(9), datetime.timedelta(hours=26)],
    ]
    assert oig.read(write("a.xlsx", workbook(Data=rows)), speed=60, budget=900).windows[1] == ((540, 1560),)


def test_the_depots_hours_give_the_start_and_the_budget(write):
    path = write("a.csv", PLACES)
    for start, expected in ((None, (480, 540)), ("9:00", (540, 480)), (500, (500, 520)), ("500", (500, 520))):
        game = oig.read(path, speed=30, start=start)
        assert (game.start, game.budget) == expected


def test_clock_times_take_the_unit_of_the_travel(write):
    places = write("a.csv", "id,prize,close,service (s)\nA,0,,\nB,1,0:10,30\n")
    seconds = write("b.csv", "from,to,time (s)\nA,B,60\nB,A,70\n")
    assert oig.read(places, distances=seconds, budget=900).windows[1] == ((0, 600),)
    game, warned = read_with_warnings(places, distances=write("c.csv", "0,1\n2,0\n"), budget=9)
    assert game.windows[1] == ((0, 10),) and game.service[1] == 0.5 and "taken to be minutes" in warned


@pytest.mark.parametrize(
    ("titles", "cells", "options", "expected"),
    [
        ("open,close", "30,20", {}, "line 3: the close '20' for 'Mill' is before the open '30'"),
        ("windows", "22:00-02:00", {"speed": 5}, "as in 22:00-26:00"),
        ("open", "09:00", {}, "line 3: '09:00' for 'Mill' is a time, but the travel is a length"),
        ("open", "0900", {}, "has '0900' for 'Mill'; give a number"),
        ("close", "2024-05-01 09:00", {}, "for 'Mill'; give a number"),
        ("windows", "mornings", {}, "is 'mornings' for 'Mill'; write spans"),
        ("open,windows", "3,5-8", {}, "'Mill' has an open or a close, and other hours"),
        ("close", "4", {"end": "Mill"}, "the end 'Mill' is out of reach: the earliest arrival is at 5"),
        ("close", "9", {"budget": None}, "there is no budget"),
        ("close", "9", {"budget": None, "depot": "Mill", "start": 10}, "after its end 'Mill' has closed"),
    ],
)
def test_bad_hours(write, refusal, titles, cells, options, expected):
    assert expected in refusal(with_mill(write, titles, cells), **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,depot\nA,Nowhere\n", "line 2: unknown depot 'Nowhere'"),
        ("id,budget\nA,5\nA,6\n", "repeats 'A'"),
        ("id,start\nA,soon\n", "has 'soon' for route 'A'"),
        ("id,end,budget\nA,,9\nB,Inn,2\n", "the end 'Inn' of route 'B' is out of reach"),
        ("id,budget\nA,5\nTotal,5\n", "line 3: 'Total' looks like a row of totals"),
        ("id,budget\nA,inf\n", "has 'inf' for route 'A'"),
        ("1,2\n", "there is no header"),
    ],
)
def test_bad_routes(write, text, expected):
    with pytest.raises(oig.InputError, match=expected):
        oig.read(write("a.csv", PLACES), speed=30, routes=write("b.csv", text))


@pytest.mark.parametrize(
    ("titles", "cells", "expected"),
    [
        ("close", "4", "no route can serve 1 place in time and reach its end: 'Mill'"),
        ("hours", "Mo-Fr 09:00-17:00", "ignored, though it looks like a rule: 'hours'"),
        ("open", "1", "holds only 0 and 1"),
    ],
)
def test_warnings(write, titles, cells, expected):
    assert expected in read_with_warnings(with_mill(write, titles, cells), budget=50)[1]


def test_a_file_of_teams(write):
    game = oig.read(write("p.txt", TEAM))
    assert (len(game.routes), game.end, game.budget, game.distances[0, 1]) == (2, 3, 12.5, math.sqrt(13))
    assert oig.solve(game).value == 30
    assert oig.solve(oig.read(write("p.txt", TEAM), routes=1)).value == 20


@pytest.mark.parametrize(("first", "distance"), [("4", 2.6), ("5", 2.69)])
def test_a_file_with_time_windows(write, first, distance):
    game = oig.read(write("c.txt", first + SOLOMON[1:]))
    assert (game.ids, game.budget, game.windows[1], game.service[1]) == ((0, 1, 2), 50, ((10, 20),), 5)
    assert game.distances[0].tolist() == [0, distance, 1]


def test_the_windows_of_vrplib(write):
    text = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
    game = oig.read(write("a.vrp", text + "TIME_WINDOW_SECTION\n1 5 60\n2 20 30\nEOF\n"))
    assert (game.start, game.budget, game.windows[1]) == (5, 55, ((20, 30),))


@pytest.mark.parametrize("text", [TEAM[:-6], TEAM[:-3], SOLOMON[:-4], SOLOMON[: SOLOMON.rindex("2 0.6")]])
def test_truncated_benchmarks(write, refusal, text):
    assert "truncated" in refusal(write("a.txt", text))


@pytest.mark.parametrize(
    "text", [PLACES, ROUTES, TEAM, SOLOMON, "id,x,y,windows\nA,0,0,\nB,1,1,9:00-10:00; 700-800\n"]
)
def test_a_damaged_file_gives_a_game_or_one_line(write, text):
    draws, places = random.Random(1), write("places.csv", PLACES)
    pieces = [
        "",
        "\n",
        ",",
        " ",
        ":",
        "-",
        ";",
        "0",
        "9" * 30,
        "1e400",
        "nan",
        "any",
        "day 2 ",
        "²",
        "[",
        "m",
    ]
    for _ in range(150):
        damaged = text
        for at in draws.sample(range(len(text)), draws.randint(1, 3)):
            damaged = damaged[:at] + draws.choice(pieces) + damaged[at + draws.randint(0, 3) :]
        path = write("damaged.txt", damaged)
        try:
            with warnings.catch_warnings(action="ignore", category=oig.InputWarning):
                game = (
                    oig.read(places, routes=path, speed=30)
                    if text is ROUTES
                    else oig.read(path, speed=30, budget=600)
                )
        except oig.InputError as error:
            assert str(error).isprintable(), damaged
        else:
            assert oig.check(oig.solve(game)).ok, damaged
