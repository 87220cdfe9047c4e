import gzip
import math

import numpy as np
import pytest

import oig
from tests.formats.support import STRICT

pytestmark = STRICT

OP = """NAME : three
TYPE : OP
DIMENSION : 3
COST_LIMIT : 30
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 -6 8
NODE_SCORE_SECTION
1 2
2 5
3 7
DEPOT_SECTION
2
-1
EOF
"""
LAYOUTS = {
    "FULL_MATRIX": "9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9",
    "UPPER_ROW": "1 2 3 4 5 6",
    "LOWER_ROW": "1 2 4 3 5 6",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW": "9 1 9 2 4 9 3 5 6 9",
    "UPPER_COL": "1 2 4 3 5 6",
    "LOWER_COL": "1 2 3 4 5 6",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}


def explicit(layout, numbers, size=4, extra=""):
    return (
        f"DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n{numbers}\n"
        f"EDGE_WEIGHT_FORMAT: {layout}\n{extra}EOF\n"
    )


def with_coordinates(kind, points):
    rows = "".join(f"{node} {' '.join(map(str, point))}\n" for node, point in enumerate(points, 1))
    return f"TYPE: TSP\nDIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{rows}"


def nint(x):
    return int(x + 0.5)


def geo(a, b):
    (lat_a, lon_a), (lat_b, lon_b) = (
        [3.141592 * (int(x) + 5.0 * (x - int(x)) / 3.0) / 180.0 for x in point] for point in (a, b)
    )
    q1, q2, q3 = math.cos(lon_a - lon_b), math.cos(lat_a - lat_b), math.cos(lat_a + lat_b)
    return int(6378.388 * math.acos(0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3)) + 1.0)


def expected_distance(kind, a, b):
    steps = [abs(p - q) for p, q in zip(a, b, strict=True)]
    squares = sum(step * step for step in steps)
    return {
        "EUC": lambda: nint(math.sqrt(squares)),
        "MAN": lambda: nint(sum(steps)),
        "MAX": lambda: max(map(nint, steps)),
        "CEI": lambda: math.ceil(math.sqrt(squares)),
        "ATT": lambda: math.ceil(math.sqrt(squares / 10)),
        "GEO": lambda: geo(a, b),
    }[kind[:3]]()


@pytest.mark.parametrize(
    "kind", ["EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D", "CEIL_2D", "ATT", "GEO"]
)
def test_distance_kinds_follow_their_formulas(write, kind):
    # Quarters make many distances end in exactly .5, and 300 nodes span several blocks.
    points = (np.random.default_rng(1).integers(-340, 340, (300, 3 if "3D" in kind else 2)) / 4).tolist()
    distances = oig.read(write("a.tsp", with_coordinates(kind, points)), budget=1).distances
    assert (distances == distances.T).all()
    for i in range(0, 300, 13):
        row = [0 if i == j else expected_distance(kind, points[i], points[j]) for j in range(300)]
        assert distances[i].tolist() == row


def test_exact_distances_are_not_rounded(write):
    game = oig.read(write("a.vrp", with_coordinates("EXACT_2D", [(0, 0), (1, 1)])), budget=1)
    assert game.distances[0, 1] == math.sqrt(2)


def test_geom_gives_whole_metres_between_decimal_degrees(write):
    points = np.random.default_rng(0).uniform((-89, -179), (89, 179), (40, 2))
    game = oig.read(write("a.tsp", with_coordinates("GEOM", points.tolist())), budget=1)
    lat, lon = np.radians(points).T
    haversine = (
        np.sin((lat - lat[0]) / 2) ** 2 + np.cos(lat) * np.cos(lat[0]) * np.sin((lon - lon[0]) / 2) ** 2
    )
    metres = 2 * 6378388 * np.arcsin(np.sqrt(haversine))
    assert game.distances[0, 1:].tolist() == np.floor(metres[1:] + 1).tolist()
    assert game.geographic and (game.coordinates == points[:, ::-1]).all()


@pytest.mark.parametrize(
    ("extra", "service"),
    [("SERVICE_TIME: 2.5", [2.5, 0, 2.5]), ("SERVICE_TIME_SECTION\n3 4\n1 1\n2 9", [1, 0, 4])],
)
def test_vrplib_prizes_and_service_times(write, extra, service):
    text = OP.replace(": OP", ": PCVRP").replace("NODE_SCORE", "PRIZE").replace("EOF", f"{extra}\nEOF")
    game = oig.read(write("a.txt", text))
    assert (game.prizes.tolist(), game.service.tolist()) == ([2, 5, 7], service)


def test_real_delivery_days_read(shared_data):
    paths = list((shared_data / "vrplib").glob("*.txt"))
    assert paths
    for path in paths:
        with pytest.warns(oig.InputWarning, match="is ignored"):
            game = oig.read(path, budget=50_000)
        assert game.directed and game.windows and game.service[1:].min() > 0


@pytest.mark.parametrize("layout", LAYOUTS)
def test_matrix_layouts(write, layout):
    game = oig.read(write("a.tsp", explicit(layout, LAYOUTS[layout].replace(" 4", "\n4"))), budget=1)
    assert game.distances.tolist() == [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
    assert (game.ids, game.coordinates) == ((1, 2, 3, 4), None)


@pytest.mark.parametrize("scale", [1, 0.25, 10**17])
def test_a_long_matrix_of_whole_fractional_or_huge_numbers(write, scale):
    rows = [[(i * j % 997) * scale for j in range(i)] for i in range(300)]
    text = explicit("LOWER_ROW", "\n".join(" ".join(map(str, row)) for row in rows), 300)
    distances = oig.read(write("a.tsp", text), budget=1).distances
    assert [distances[:i, i].tolist() for i in range(300)] == [list(map(float, row)) for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        OP,
        OP.replace(" : ", ":").replace(" ", "\t").replace("\n", "  \r\n"),
        OP.replace(" : ", " ").lower(),
        OP.replace("EOF\n", ""),
        OP.replace("EOF\n", "  EOF\n\n\nanything"),
        OP.replace("TYPE : OP", "COMMENT: a: b\nCOMMENT : c\nTYPE: OP (a remark)\nSOURCE: 4"),
        OP.replace("three", "three.tsp"),
        OP.replace("2 3 4", "0002 3.0e+00 .4e1"),
        OP.replace("_SECTION", "_SECTION :"),
        OP.replace("DIMENSION : 3\n", "").replace("EOF", "DIMENSION : 3"),
        OP.replace("1 0 0\n2 3 4", "2 3 4\n1 0 0").replace("2 5\n3 7", "3 7\n2 5"),
        OP.replace("DEPOT_SECTION\n2\n-1", "DEPOT_SECTION 2 -1"),
        gzip.compress(OP.encode()),
        OP.encode("utf-16"),
    ],
)
def test_quirks_give_the_same_game(write, text):
    game = oig.read(write("any-name", text))
    assert (game.name, game.ids, game.depot, game.budget) == ("three", (1, 2, 3), 1, 30)
    assert game.prizes.tolist() == [2, 5, 7]
    assert game.distances.tolist() == [[0, 5, 10], [5, 0, 10], [10, 10, 0]]
    assert game.to_dict() == oig.read(write("plain.oplib", OP)).to_dict()


def test_geo_files_give_longitudes_and_latitudes(write):
    game = oig.read(write("a.tsp", with_coordinates("GEO", [(48.30, -2.15), (-10.75, 190.0)])), budget=1)
    assert game.geographic
    assert game.coordinates == pytest.approx(np.array([[-2.25, 48.5], [-170, -11.25]]))


def test_display_data_is_for_drawing_only(write):
    text = explicit("UPPER_ROW", "7", 2, "DISPLAY_DATA_SECTION\n1 0 0\n2 30 40\n")
    game = oig.read(write("a.tsp", text), budget=1)
    assert (game.distances[0, 1], game.coordinates.tolist()) == (7, [[0, 0], [30, 40]])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (OP.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF"), "line 17: FIXED_EDGES_SECTION is ignored"),
        (OP.replace("EOF", "CAPACITY : 4"), "line 17: CAPACITY is ignored"),
        (OP.replace("EOF", "VEHICLES : 4"), "line 17: VEHICLES is ignored"),
        (OP.replace("EOF", "PRIZE_SECTION\n1 0\n"), "line 17: PRIZE_SECTION is ignored"),
        (explicit("FULL_MATRIX", "0 0 0 1 0 0 2 3 0", 3, "COST_LIMIT: 9\n"), "half of the matrix is zeros"),
        (OP[: OP.index("\nDEPOT")], "line 13: the file stops without EOF"),
    ],
)
def test_warnings(write, text, warning):
    with pytest.warns(oig.InputWarning, match=warning):
        oig.read(write("a.tsp", text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            OP.replace("DIMENSION : 3", "DIMENSION : 4"),
            "line 6: NODE_COORD_SECTION has 3 nodes but DIMENSION is 4",
        ),
        (OP.replace("DIMENSION : 3", "DIMENSION : 2"), "has 3 nodes but DIMENSION is 2"),
        (OP.replace("DIMENSION : 3", "DIMENSION : 0"), "line 3: DIMENSION is '0'"),
        (OP.replace("DIMENSION : 3\n", ""), "there is no DIMENSION"),
        (OP.replace("EOF", "DIMENSION : 5"), "line 17: DIMENSION has another value on line 3"),
        (OP.replace("DIMENSION : 3", "DIMENSION : 10001"), "line 3: more than the limit of 10,000 nodes"),
        (OP.replace("EOF", "SERVICE_TIME : soon"), "line 17: SERVICE_TIME is 'soon'"),
        (OP.replace("EOF", "SERVICE_TIME_SECTION\n1 0\n2 -1\n3 0"), "the service time of node 2 is '-1'"),
        (OP.replace("EUC_2D", "XRAY1"), "line 5: EDGE_WEIGHT_TYPE 'XRAY1' is not supported"),
        (OP.replace("EUC_2D", "EUC_3D"), "line 7: NODE_COORD_SECTION needs a node number and 3 coordinates"),
        (OP.replace("NODE_COORD_SECTION\n", ""), "line 6: numbers outside any section"),
        (OP.replace("2 3 4", "2 nan 4"), "line 8: a coordinate of node 2 is 'nan'"),
        (OP.replace("2 3 4", "2 3,5 4"), "with a decimal point"),
        (OP.replace("2 3 4", "1 3 4"), "line 8: node 1 occurs twice"),
        (OP.replace("2 3 4", "b 3 4"), "line 8: 'b' is not a node number"),
        (OP.replace("2 5", "2 -5"), "line 12: the score of node 2 is '-5'"),
        (OP.replace("3 7", "4 7"), "node 4 is in NODE_SCORE_SECTION but not in NODE_COORD_SECTION"),
        (OP.replace(": 30", ": -30"), "line 4: COST_LIMIT is '-30'"),
        (OP.replace(": 30", ": 30 000"), "line 4: COST_LIMIT is '30 000'"),
        (OP.replace("2\n-1", "9\n-1"), "line 15: unknown depot 9"),
        (OP.replace("2\n-1", "2\n3\n-1"), "has 2 depots"),
        (with_coordinates("GEO", [(1, 2), (95, 0)]), "node 2 are out of range"),
        (explicit("UPPER_ROW", "1 2 3 4 5"), "line 3: EDGE_WEIGHT_SECTION has 5 numbers, but UPPER_ROW"),
        (explicit("UPPER_ROW", "1 2 3\n4 -5 6"), "line 5: a distance is '-5'"),
        (explicit("UPPER_ROW", "1 2 3\nNaN 5 6"), "line 5: a distance is 'NaN'"),
        (explicit("SPIRAL", "1"), "EDGE_WEIGHT_FORMAT is 'SPIRAL'"),
    ],
)
def test_bad_files(write, refusal, text, expected):
    assert expected in refusal(write("bad.tsp", text))


def test_a_file_cut_anywhere_before_its_last_score_is_refused(write, refusal):
    for length in range(OP.index("7\nDEPOT")):
        refusal(write("cut.oplib", OP[:length]))


@pytest.mark.parametrize("kind", ["TYPE: ATSP\n", ""])
def test_a_directed_matrix_is_read_as_it_stands_unless_it_is_symmetrized(write, kind):
    path = write("a.atsp", explicit("FULL_MATRIX", "9999 1 2 9999", 2, kind))
    game = oig.read(path, budget=1)
    assert game.directed and game.distances.tolist() == [[0, 1], [2, 0]]
    assert oig.read(path, budget=1, symmetrize="mean").distances.tolist() == [[0, 1.5], [1.5, 0]]


@pytest.mark.parametrize(("name", "length"), [("pcb442", 221440), ("gr666", 423710), ("att532", 309636)])
def test_published_lengths_of_the_tour_in_file_order(shared_data, name, length):
    distances = oig.read(shared_data / "tsplib" / f"{name}.tsp").distances
    assert distances.diagonal(1).sum() + distances[0, -1] == length


def test_every_oplib_file_reads(shared_data):
    for path in (shared_data / "oplib").iterdir():
        game = oig.read(path)
        assert str(game.size) in path.name and game.budget > 0 and game.prizes.min() >= 1
