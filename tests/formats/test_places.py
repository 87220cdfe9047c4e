"""Tables of places as GIS tools, spreadsheets and people write them."""

import datetime
import json

import numpy as np
import pytest

import oig
from tests.formats.support import SAVINGS, STRICT, read_with_warnings, rows_of, workbook

pytestmark = STRICT

# Each has the same two places, so as to cross both the equator and the meridian.
POINTS = [[-1.6, 48.11], [151.25, -33.5]]
SPELLINGS = {
    "titles with a prefix": "name,stop_lat,stop_lon\na,48.11,-1.6\nb,-33.5,151.25",
    "axes in brackets": "name,POINT_X (longitude),POINT_Y (latitude)\na,-1.6,48.11\nb,151.25,-33.5",
    "x that is the latitude": "name,X (lat),Y (lon)\na,48.11,-1.6\nb,-33.5,151.25",
    "x in degrees": "name,X [deg],Y [deg]\na,-1.6,48.11\nb,151.25,-33.5",
    "both pairs": "x,y,name,lat,lon\n-1.6,48.11,a,48.11,-1.6\n151.25,-33.5,b,-33.5,151.25",
    "x,y and prefixed": "x,y,name,gps_lat,gps_lng\n-1.6,48.11,a,48.11,-1.6\n151.25,-33.5,b,-33.5,151.25",
    "longitudes to 360": "name,lat,lon\na,48.11,358.4\nb,-33.5,151.25",
    "seconds": 'name,lat,lon\na,"48°06\'36""N",1°36\'W\nb,33°30\u2032 S,"151° 15\' 0.0"" E"',
    "letters first": "name,lat,lon\na,N 48 06 36,W 1 36\nb,S33:30:00,e151d15m0s",
    "signed minutes": "name,lat,lon\na,48°6.6',-1°36'\nb,-33°30',151°15'",
    "decimal with a letter": "name,lat,lon\na,48.11°N,1.6 West\nb,33.5S,151.25°E",
    "hemisphere columns": "name,lat,N/S,lon,E/W\na,48.11,N,1.6,w\nb,33.5,South,151.25,E",
    "hemispheres apart": "name,lat,lon,lat_dir,Longitude Ref\na,48.11,1.6,N,W\nb,33.5,151.25,S,E",
    "wkt": "WKT,name\nPOINT (-1.6 48.11),a\nSRID=4326;Point Z(151.25 -33.5 7),b",
    "wkt under any title": "name,shape\na,POINT(-1.6 48.11)\nb,POINT(151.25 -33.5)",
    "one cell": 'name,coordinates\na,"48.11, -1.6"\nb,"(-33.5,151.25)"',
    "one cell, as the location": 'name,location\na,"48.11, -1.6"\nb,-33.5 151.25',
    "one cell, longitude first": 'name,lng/lat\na,"-1.6, 48.11"\nb,"151,25 -33,5"',
    "one cell with letters": "name,GPS\na,1°36'W 48°6.6'N\nb,33° 30' S 151° 15' E",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_coordinates_in_every_spelling_however_they_are_saved(write, spelling):
    for saving, save in SAVINGS.items():
        game = oig.read(write("a", save(rows_of(SPELLINGS[spelling]))), budget=1, prizes="unit")
        assert game.geographic and game.ids == ("a", "b"), saving
        assert game.coordinates == pytest.approx(np.array(POINTS), abs=1e-12), saving


@pytest.mark.parametrize(
    "text",
    [
        "name,wkt\na,POINT (500000 4000000)\nb,POINT (500003 4000004)",
        "name,POINT_X,POINT_Y\na,0,0\nb,3,4",
        "name,X (km),Y (km)\na,10.5,50.5\nb,13.5,54.5",
        "name,x,y,route_long_name\na,0,0,p\nb,3,4,q",
    ],
)
def test_plane_coordinates_stay_so(write, text):
    game = oig.read(write("a.csv", text), budget=1, prizes="unit")
    assert not game.geographic and game.distances[0, 1] == 5


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        *((title, "75") for title in ("duration", "Dwell", "visit time", "dwell_min", "Stop duration (min)")),
        *(("service", cell) for cell in ("1:15", "01:15:00", "75 min", "1 hour 15 mins", "1h15", "1h 15m")),
        *(("service", cell) for cell in ("75m", "1,25 h", "PT1H15M", "4500s", "0 days 01:15:00")),
        ("service (mm:ss)", "75:00"),
        ("service (h)", "1.25"),
        ("service (h)", "1:15"),
        ("service_seconds", "4500"),
    ],
)
def test_service_comes_in_the_unit_of_the_travel(write, title, cell):
    times = write("times.csv", "0,14 min\n14 min,0\n")
    for saving in ("tabs", "semicolons and decimal commas", "titles in capitals", "a workbook with notes"):
        places = write("a", SAVINGS[saving]([["id", title], ["a", ""], ["b", cell]]))
        assert oig.read(places, distances=times, budget=1).service.tolist() == [0, 75], saving


def test_a_speed_gives_minutes(write):
    places = write("a.csv", "x,y,service (h)\n0,0,0\n3,4,0.5\n")
    game = oig.read(places, budget=1, speed=20)
    assert (game.distances[0, 1], game.service[1]) == (15, 30)
    with pytest.raises(oig.InputError, match="in minutes already; leave out --speed"):
        oig.read(places, budget=1, speed=20, distances=write("m.csv", "0,0:05\n0:05,0\n"))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("X,Y\n-122.41,37.77\n-122.39,37.79", "look like degrees"),
        ("lat,lon,dwell\n1,1,0\n1,2,5", "the service is added to distances in kilometres; give --speed"),
        ("x,y,service\n1,1,0\n1,2,0:05", "the service, in minutes, is added to distances; give --speed"),
        ("x,y,stop_lat,stop_lon\n500,400,1,1\n600,400,1,2", "distances are from x,y"),
        ("id,lat,zone,lon,prize\na,1,S,1,0\nb,2,S,1,1", "'zone' is ignored; call it N/S if"),
        ("id,lat,lat_min,lon,prize\na,48,6,1,0", "'lat_min' is ignored"),
        ("id,x,y,prize,Must visit?\na,0,0,0,yes", "looks like a rule: 'Must visit?'"),
        ("id,x,y,prize,skill,demand\na,0,0,0,1,1", "looks like a rule: 'skill', 'demand'"),
        ("id,x,y,prize,is_protected\na,0,0,0,1", "--protect"),
        ("x,y,prize\n0.5,0,850\n1,1,1.250", "beside 850 it may mean thousands"),
        ("x;y;prize\n0.5;0;1,250", "'1,250' is read as 1250"),
        ("x,y,prize\n0,0,1e-12\n1,1,1", "proven only to within 1e-09"),
    ],
)
def test_warnings(write, text, warning):
    assert warning in read_with_warnings(write("a.csv", text), budget=100)[1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,lat,lon\na,48°61'N,0", "line 2: the cell in column 'lat' is \"48°61'N\""),
        ("id,lat,lon\na,48°E,0", "is '48°E'"),
        ("id,lat,lon\na,-48°N,0", "is '-48°N'"),
        ("id,lat,NS,lon\na,-48,N,0", "column 'NS' is 'N', beside '-48'"),
        ("id,lat,NS,lon\na,48,S,0\nb,47,,0", "line 3: the cell in column 'NS' is empty"),
        ('id,coords\na,"103.8, 1.3"', "may be swapped: if so, title the column 'lon lat'"),
        ("id,wkt\na,POINT (1.3 103.8)", "may be swapped"),
        (
            "id,wkt\na,POINT (1 1)\nb,POINT (1 2)\nc,POINT EMPTY",
            "line 4: the cell in column 'wkt' is 'POINT E",
        ),
        ("id,from_lat,from_lon,to_lat,to_lon\na,1,1,2,2", "both 'from_lon' and 'to_lon' could be"),
        ("id,x,y,service\na,0,0,0:75", "is '0:75'"),
        ('id,x,y,service\na,0,0,"1,500 s"', "is '1,500 s'"),
        ("x,y,prize\n0,0,1\n1,1,2\nTotal,,3", "line 4: 'Total' looks like a row of totals"),
        ("id,x,y,prize\na,0,0,1\nb,1,1,2\n,,,3", "line 4: this looks like a row of totals"),
        ("id,x,y,prize\na,0,0,1\nb,1,1,2\nSumme,,,3", "line 4: this looks like a row of totals"),
        ("id,x,y,prize\na,0,0,1\nSubtotal,,,1\nb,1,1,2", "line 3: 'Subtotal' looks like a row of totals"),
        ('{"type": "FeatureCollection", "features": []}', "the GeoJSON has no points"),
        ('{"code": "Ok", "durations": [[0]]}', "a routing service's matrix with --distances"),
    ],
)
def test_bad_tables(write, refusal, text, expected):
    assert expected in refusal(write("bad", text))


def test_a_place_may_be_called_total(write):
    assert oig.read(write("a.csv", "id,x,y,prize\nShell,0,0,4\nTotal,1,1,5"), budget=9).size == 2


def test_faulty_coordinates_beside_a_matrix_only_cost_the_picture(write):
    places = write("a.csv", "id,pickup_lat,pickup_lon,prize\na,103,1,0\nb,?,1,1")
    game, warned = read_with_warnings(places, distances=write("m.csv", "0,1\n1,0"), budget=9)
    assert game.coordinates is None and "pictures will not use these coordinates" in warned


def feature(position, name, **members):
    geometry = {"type": "Point", "coordinates": position}
    return {"type": "Feature", "geometry": geometry, "properties": {"name": name, "Prize": 1.125}} | members


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_geojson_points(write, encoding):
    features = [feature(POINTS[0], "Café [1", id=7), feature([*POINTS[1], 12], 'b"{', id="x")]
    text = json.dumps({"features": features, "type": "FeatureCollection"}, ensure_ascii=False, indent=1)
    game = oig.read(write("a.json", text.encode(encoding)), budget=1)
    assert (game.ids, game.coordinates.tolist(), game.prizes.tolist()) == (("7", "x"), POINTS, [1.125] * 2)
    del features[1]["id"]
    assert oig.read(write("a.json", json.dumps(features)), budget=1).ids == ("Café [1", 'b"{')


def test_the_geometry_counts_and_other_features_are_left_out(write):
    features = [feature(point, "", properties={"x": 5e5, "y": n}) for n, point in enumerate(POINTS)]
    features.append({"type": "Feature", "geometry": {"type": "LineString", "coordinates": POINTS}})
    path = write("a.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
    game, warned = read_with_warnings(path, budget=1)
    assert game.coordinates.tolist() == POINTS and "feature 3: only points are read" in warned


def test_a_list_of_records(write):
    records = [{"id": n, "lng": lon, "lat": lat} for n, (lon, lat) in enumerate(POINTS)]
    assert oig.read(write("a.json", json.dumps(records)), budget=1).coordinates.tolist() == POINTS


def test_one_workbook_holds_places_and_times_as_a_spreadsheet_stores_them(write):
    day = datetime.timedelta(days=1, minutes=30)
    ids = [(1001, "00000"), 7.0, "c"]
    times = [
        ["Name", *ids],
        [ids[0], 0, datetime.time(0, 14, 30), "#N/A"],
        [ids[1], day, 0, None],
        [ids[2], (1.5, "h:mm"), (1 / 96, "[h]:mm:ss"), 0],
    ]
    places = [
        ["id", "prize", "dwell"],
        [ids[0], 0],
        [ids[1], 1.125, datetime.time(0, 5), "a note"],
        ["c", 850],
    ]
    path = write("book.xlsx", workbook(Notes=[["Name", "A survey"]], Times=times, Places=places))
    game = oig.read(path, distances=path, budget=1)
    assert (game.ids, game.prizes[1], game.service[1]) == (("01001", "7", "c"), 1.125, 5)
    assert game.distances.tolist() == [[0, 14.5, np.inf], [1470, 0, np.inf], [2160, 15, 0]]


def test_a_slip_in_the_first_sheet_that_fits_is_not_passed_over(write, refusal):
    good, bad = [["x", "y"], [0, 0]], [["x", "y"], [0, "?"]]
    assert "sheet 'May', row 2: the cell in column 'y'" in refusal(
        write("a.xlsx", workbook(May=bad, June=good))
    )
    warned = read_with_warnings(write("a.xlsx", workbook(May=good, June=bad)), budget=1)[1]
    assert "sheet 'May': this sheet is read, though sheet 'June' would fit too" in warned


def test_a_formula_that_was_never_computed_is_no_empty_cell(write, refusal):
    assert "is '=2*3'" in refusal(write("a.xlsx", workbook(A=[["x", "y", "service"], [0, 0, "=2*3"]])))


def test_numbers_kept_as_text_in_a_workbook_may_be_ambiguous(write, refusal):
    rows = [["x", "y", "prize"], [0, "1,5", "12.000"]]
    assert "'12.000' is ambiguous" in refusal(write("a.xlsx", workbook(A=rows)))


def test_a_bearing_or_a_flag_is_no_hemisphere(write):
    path = write("a.csv", "id,paid,lat,lon,direction,prize\na,N,1,2,W,0\nb,N,1,3,W,1\nc,N,1,4,S,1")
    assert oig.read(path, budget=1).coordinates.tolist() == [[2, 1], [3, 1], [4, 1]]


@pytest.mark.parametrize("longitude", ["70.5", "-70.5"])
def test_a_title_may_give_the_hemisphere(write, longitude):
    path = write("a.csv", f"Lat °S,Longitude (West)\n33.5,{longitude}")
    assert oig.read(path, budget=1).coordinates.tolist() == [[-70.5, -33.5]]
