"""Travel times as routing tools, databases and people write them."""

import json
from itertools import product
from math import inf

import pytest

import oig
from tests.formats.support import SAVINGS, STRICT, read_with_warnings, rows_of

pytestmark = STRICT

PLACES = "id,name,prize\n11,Yard,0\n12,Inn,1\n13,Old Mill,1\n"
NAMES = ["Yard", "Inn", "Old Mill"]
MINUTES = [[0, 10.5, 65], [12, 0, inf], [70, 15, 0]]
SECONDS = [[None if cell == inf else cell * 60 for cell in row] for row in MINUTES]
PAIRS = list(product(range(3), repeat=2))
BODY = ["0,10.5,65", "12,0,NA", "70,15,0"]


def square(top="", left=("",) * 3, right=("",) * 3):
    return "\n".join([top, *map("".join, zip(left, BODY, right, strict=True))]).strip("\n")


def pairs(header, row):
    rows = [
        row.format(i=i, j=j, a=NAMES[i], b=NAMES[j], i1=i + 1, j1=j + 1, t=MINUTES[i][j])
        for i, j in reversed(PAIRS)
        if MINUTES[i][j] < inf
    ]
    return "\n".join([header, *rows]).strip()


TABLES = {
    **{
        f"no connection as {word!r}": square().replace("NA", word)
        for word in ("", "null", "NULL", "#N/A", "NaN", "Inf", "-", "1.8e308", "1.7976931348623157E+308")
    },
    "clocks": "0:00:00,0:10:30,1:05:00\n00:12,0,\n1:10,0:15,0:00",
    "words": "0,10 mins 30 secs,1 hour 5 mins\n12 mins,0,\n1h10,15 min,0",
    "labels from 0": square(",0,1,2", ["0,", "1,", "2,"]),
    "labels from 0 above": square("0,1,2"),
    "labels of R": square(",V1,V2,V3", ["1,", "2,", "3,"]),
    "labels of R without a corner": square("V1,V2,V3", ["1,", "2,", "3,"]),
    "names above and a count beside": ",Inn,Yard,Old Mill\n0,0,12,NA\n1,10.5,0,65\n2,15,70,0",
    "other blanks in a name": square(",Yard,Inn,Old\xa0Mill", ["Yard,", "Inn,", "Old  Mill,"]),
    "the other name column": square(",Yard,Inn,Old Mill", ["Yard,", "Inn,", "Old Mill,"]),
    "ids as floats": square(",11.0,12.0,13.0", ["11.0,", "12.0,", "13.0,"]),
    "names on the right": "0,70,15,Old Mill\n65,0,10.5,Yard\nNA,12,0,Inn",
    "ids above and on the right": square("11,12,13,id", right=[",11", ",12", ",13"]),
    "names above and on the right": square("Yard,Inn,Old Mill", right=[",Yard", ",Inn", ",Old Mill"]),
    "a count and a name": square(",name,Yard,Inn,Old Mill", ["0,Yard,", "1,Inn,", "2,Old Mill,"]),
    "r5": pairs("from_id,to_id,travel_time_p50", "{a},{b},{t}"),
    "r5 with an index": pairs(",from_id,to_id,travel_time", "{i}{j},1{i1},1{j1},{t}"),
    "QNEAT3": pairs("fid,origin_id,destination_id,entry_cost,network_cost,total_cost", "1,{a},{b},1,2,{t}"),
    "ArcGIS": pairs(
        "ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Total_Kilometers,Shape_Length",
        "1,{a} - {b},{i1},{j1},1,{t},5,6",
    ),
    "ArcGIS with ids of its own": pairs(
        "Name,OriginID,DestinationID,Total_TravelTime", "{a} - {b},4{j},4{i},{t}"
    ),
    "R's melt": pairs(",Var1,Var2,value", "{i}{j},{a},{b},{t}"),
    "unknown titles": pairs("id1,id2,km,minutes", "1{i1},1{j1},3,{t}"),
    "pgRouting": pairs("start_vid,end_vid,agg_cost", "1{i1},1{j1},{t}"),
    "the time beside a distance": pairs("destination,origin,distance_km,duration", "{b},{a},3,{t}"),
    "pairs with other places": pairs("from,to,minutes", "{a},{b},{t}") + "\nInn,Old Mill,NULL\nPier,Inn,4",
}


@pytest.fixture
def distances(write):
    def read(content, places=PLACES, **options):
        game = oig.read(write("places.csv", places), distances=write("m", content), budget=1, **options)
        return game.distances.tolist()

    return read


@pytest.mark.parametrize("table", TABLES)
def test_every_form_gives_one_matrix_however_it_is_saved(distances, table):
    for saving, save in SAVINGS.items():
        assert distances(save(rows_of(TABLES[table]))) == MINUTES, saving


def elements(make):
    return [[make(i, j, SECONDS[i][j]) for j in range(3)] for i in range(3)]


def google_element(i, j, seconds):
    if seconds is None:
        return {"status": "ZERO_RESULTS"}
    return {"status": "OK", "distance": {"value": 9}, "duration": {"text": "1 min", "value": seconds}}


def route_element(i, j, seconds):
    indices = {key: index for key, index in (("originIndex", i), ("destinationIndex", j)) if index}
    found = {"condition": "ROUTE_EXISTS", "duration": f"{seconds}s"}
    return indices | {"status": {}} | ({"condition": "ROUTE_NOT_FOUND"} if seconds is None else found)


METRES = [[9] * 3] * 3
REPLIES = {
    "OSRM": {"code": "Ok", "distances": METRES, "durations": SECONDS, "sources": [{"name": "Rue é"}] * 3},
    "openrouteservice": {"durations": SECONDS, "metadata": {"service": "matrix"}},
    "GraphHopper": {"distances": METRES, "times": SECONDS, "weights": METRES, "info": {}},
    "GraphHopper's batch": {"status": "finished", "solution": {"times": SECONDS}},
    "Valhalla": {"sources_to_targets": elements(lambda i, j, t: {"from_index": i, "to_index": j, "time": t})},
    "Valhalla, concise": {"sources_to_targets": {"distances": METRES, "durations": SECONDS}},
    "Google Distance Matrix": {
        "status": "OK",
        "rows": [{"elements": row} for row in elements(google_element)],
    },
    "Google Routes": [cell for row in elements(route_element) for cell in row][::-1],
    "records": [{"from": NAMES[i], "to": NAMES[j], "time": MINUTES[i][j]} for i, j in PAIRS],
    "one matrix under any key": {"time_matrix": MINUTES},
    "a list of lists": MINUTES,
}


@pytest.mark.parametrize("service", REPLIES)
def test_the_reply_of_each_service(distances, service):
    assert distances(json.dumps(REPLIES[service])) == MINUTES
    assert distances(json.dumps(REPLIES[service], indent=2, ensure_ascii=False).encode("utf-16")) == MINUTES


@pytest.mark.parametrize(
    "text",
    [
        "# minutes\ndata['times'] = [\n [0, 10.5, 65],  # Yard\n [12, 0, None],\n [70, 15, 0,],\n]\n",
        "array([[ 0. , 10.5, 65. ],\n       [12. ,  0. ,  inf],\n       [70. , 15. ,  0. ]])",
        "[[ 0.  10.5\n  65. ]\n [12.   0.   nan]\n [70.  15.   0. ]]",
        "[[0, np.float64(10.5), 65], [12, 0, float('inf')], [70, 15, 0]]",
        "[['', 11, 12, 13], ['Yard', 0, 10.5, 65], ['Inn', 12, 0, math.inf], ['Old Mill', 70, 15, 0]]",
        pairs("von;nach;Zeit", "{a};{b};{t}"),
        pairs(" from | to | time\n------+----+-----", " {a} | {b} | {t}") + "\n(8 rows)\n",
        pairs("", "{a}\t{b}\t{t}"),
    ],
)
def test_lists_of_lists_and_untitled_pairs(distances, text):
    assert distances(text) == MINUTES


@pytest.mark.parametrize(
    "text",
    [
        "0,,\n1,0,\n2,3,0",
        "0\n1,0\n2,3,0",
        ",,\n1,,\n2,3,",
        ",1,2\n,,3\n,,",
        "0,1,2\n,0,3\n,,0",
        ",13,11,12\n13,,2,3\n11,,,1\n12,,,",
        "[[0], [1, 0], [2, 3, 0]]",
    ],
)
def test_half_a_matrix_is_mirrored(distances, text):
    assert distances(text) == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


@pytest.mark.parametrize("rule", [None, "mean", "max"])
@pytest.mark.parametrize("filler", ["0", "NA"])
def test_a_half_of_zeros_or_words_is_mirrored_with_a_warning(distances, filler, rule):
    with pytest.warns(oig.InputWarning, match="the other half is mirrored"):
        assert distances("0,_,_\n1,0,_\n2,3,0".replace("_", filler), symmetrize=rule)[0] == [0, 1, 2]


def test_a_half_of_infinities_is_one_way(distances):
    assert distances("0,1,2\nInf,0,3\nInf,Inf,0") == [[0, 1, 2], [inf, 0, 3], [inf, inf, 0]]


def test_pairs_without_a_way_back_are_one_way_unless_they_are_symmetrized(distances):
    text = "from,to,time\n11,12,1\n11,13,2\n12,13,3"
    with pytest.warns(oig.InputWarning, match="no pair has a way back"):
        assert distances(text) == [[0, 1, 2], [inf, 0, 3], [inf, inf, 0]]
    assert distances(text, symmetrize="mean") == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


@pytest.mark.parametrize(("rule", "merged"), [("mean", 11.25), ("max", 12)])
def test_a_pair_that_lacks_one_direction_has_none_when_symmetrized(distances, rule, merged):
    assert distances(square(), symmetrize=rule)[1] == [merged, 0, inf]


def test_places_may_be_called_like_titles_or_like_no_connection(distances):
    text = ",Start,NA,End\nStart,0,1,2\nNA,1,0,3\nEnd,2,3,0"
    assert distances(text, "id\nEnd\nNA\nStart") == [[0, 3, 2], [3, 0, 1], [2, 1, 0]]


def test_a_joined_name_is_split_between_two_places(distances):
    text = "Name,Total_Minutes\nA - B - C,1\nC - A - B,2"
    assert distances(text, "id\nA - B\nC") == [[0, 1], [2, 0]]


def test_numbers_that_frame_a_matrix_of_the_right_size_are_labels(write, refusal):
    matrix = write("m", "0,1,2,3\n1,0,10,12\n2,10,0,15\n3,12,15,0")
    assert "no column is labelled '4'" in refusal(write("a.csv", "id\n1\n2\n3\n4"), distances=matrix)


def test_thousands_are_settled_by_a_later_row(distances):
    rows = "".join(f'{i},{j},"1,250"\n' for i, j in product(range(1, 51), repeat=2) if i + j < 99)
    matrix = distances(f"from,to,cost\n{rows}50,49,0.5\n", "prize\n" + "1\n" * 50)
    assert (matrix[0][1], matrix[49][48]) == (1250, 0.5)
    assert distances("0;1.250;7\n1.250;0;7\n7;7,5;0")[0] == [0, 1250, 7]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("from,to,time\n11,12,1\n12,11,1", "no pair has the place '13'"),
        (square(",P1,P2,P3", ["P1,", "P2,", "P3,"]), "labels such as 'P1' are not the ids"),
        (
            pairs("from,to,time", "{a},{b},{t}") + "\nInn,Old Mil,4",
            "line 10: 'Old Mil' is no place of the game",
        ),
        ("0,1\n1,0,3\n2,3,0", "line 1: the row has 2 of 3 cells"),
        ("0,0,0\n0,0,0\n0,0,0", "all distances are 0"),
        (REPLIES["OSRM"] | {"fallback_speed_cells": [[0, 1]]}, "no route for 1 pair, and gave estimates"),
        (json.dumps(REPLIES["Google Distance Matrix"]).replace("ZERO_RESULTS", "NOT_FOUND"), "'NOT_FOUND'"),
        ("0,NA,NA\nNA,0,1\nNA,1,0", "no place is in reach: no connections lead"),
    ],
)
def test_warnings(write, content, warning):
    matrix = write("m", content if isinstance(content, str) else json.dumps(content))
    assert warning in read_with_warnings(write("a.csv", PLACES), distances=matrix, budget=500)[1]


def test_a_place_that_only_a_detour_reaches_is_in_reach(write):
    ring = write("m", "0,1,99\n99,0,1\n1,99,0")
    assert read_with_warnings(write("a.csv", PLACES), distances=ring, budget=3)[1] == ""
    assert "'12', takes 3" in read_with_warnings(write("a.csv", PLACES), distances=ring, budget=2)[1]


def test_zeros_between_places_at_one_address_are_right(distances):
    assert distances("0,0,10\n0,0,11\n10,10,0")[0] == [0, 0, 10]


def test_a_reply_in_another_order_than_the_places_is_noticed(write):
    places = write("a.csv", "id,lat,lon\na,48.1,-1.6\nb,48.2,-1.6\nc,48.3,-1.6")
    for latitudes, is_noticed in (([48.101, 48.21, 48.3], False), ([48.1, 48.3, 48.2], True)):
        reply = REPLIES["OSRM"] | {"sources": [{"location": [-1.6, lat]} for lat in latitudes]}
        warned = read_with_warnings(places, distances=write("m", json.dumps(reply)), budget=500)[1]
        assert ("point 2 of the reply's sources is not at 'b'" in warned) == is_noticed


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (",11,12\n11,0,5\n12,5,0", "no column is labelled '13'"),
        (",11,12,14,15\n11,,5,5,5\n12,5,,5,5\n14,5,5,,5\n15,5,5,5,", "no column is labelled '13'"),
        ("0,11,12,14\n11,0,50,50\n12,50,0,50\n14,50,50,0", "no column is labelled '13'"),
        ({"index": NAMES, "data": MINUTES}, "JSON of a kind that is not read"),
        ("0,\n5,0", "2 rows and 2 columns of distances, for 3 nodes"),
        ("11,12\n0,5\n5,0", "no column is labelled '13'"),
        ("11,0,5\n12,5,0", "no row is labelled '13'"),
        (square(",7,8,9", ["7,", "8,", "9,"]), "no column is labelled '11' (one is '7')"),
        (square(",011,012,013", ["011,", "012,", "013,"]), "(one is '011'); leading zeros were lost"),
        (
            pairs("from,to,time", "{a},{b},{t}").replace("Inn", "Inns"),
            "no pair is labelled '12' (one is 'Inns')",
        ),
        (pairs("from,to,walk_time,car_time", "{a},{b},{t},1"), "any of 'walk_time', 'car_time' could be"),
        (pairs("from,to,total_cost,time", "{a},{b},{t},1"), "any of 'total_cost', 'time' could be"),
        (pairs("from,to,time", "{a},{b},{t}") + "\nInn,Yard,13", "from '12' to '11' is there twice"),
        (pairs("from,to,time", "{a},{b},{t}") + "\nInn,Ya", "line 10: the row has 2 cells"),
        ("from,to,time\nInn,Yard,-1", "line 2: the distance from 'Inn' to 'Yard' is '-1'"),
        ("from,to,time\n", "there are no rows"),
        ("[[0, 1, 2], [1, 0, 3], [2, 3", "truncated"),
        ({"code": "TooBig", "message": "Too many"}, "replied with an error, 'Too many'"),
        ({"status": "REQUEST_DENIED", "rows": []}, "replied with an error, 'REQUEST_DENIED'"),
        ({"error": {"code": 6004, "message": "Too large"}}, "replied with an error, 'Too large'"),
        ({"durations": SECONDS[:1]}, "the reply has 1 rows of 3 for 3 places"),
        ({"durations": [[0, -1, 2]] * 3}, "from '11' to '12' is negative"),
        ({"durations": [[0, {}, 2]] * 3}, "more than numbers and null"),
        (REPLIES["Google Routes"][:4], "lacks the times of some pairs"),
        ({"routes": [{"duration": 5}]}, "JSON of a kind that is not read; give the matrix reply of OSRM"),
    ],
)
def test_bad_travel(write, refusal, content, expected):
    matrix = write("m", content if isinstance(content, str) else json.dumps(content))
    assert expected in refusal(write("places.csv", PLACES), distances=matrix)


def test_numbers_that_are_most_of_the_ids_do_not_count_the_rows(write, refusal, distances):
    text = square(",1,2,3", ["1,", "2,", "3,"])
    assert "no column is labelled '4'" in refusal(write("a.csv", "id\n1\n2\n4"), distances=write("m", text))
    assert distances(text, "id\n0\n1\n2") == MINUTES


def test_the_real_road_maps_read_without_a_warning(shared_data):
    folders = [folder for folder in (shared_data / "roads").iterdir() if folder.is_dir()]
    assert len(folders) == 10
    for folder in folders:
        assert oig.read(folder / "places.csv", distances=folder / "times.csv", budget=1e5).directed
