import numpy as np
import pytest

import oig
from tests.formats.support import STRICT

pytestmark = STRICT

NAMES = "name\nA\nB, b\nC\n"
NUMBERS = "id,prize\n1,0\n2,5\n3,5\n"
PLAIN = "0,1.5,2\n1.5,0,3\n2,3,0\n"
LABELLED = ',A,"B, b",C\nA,0,1.5,2\n"B, b",1.5,0,3\nC,2,3,0\n'


@pytest.mark.parametrize(
    ("table", "matrix"),
    [
        (NAMES, PLAIN),
        (NAMES, PLAIN.replace(",", ";").replace(".", ",").encode("utf-16")),
        (NAMES, PLAIN.replace(",", "\t").replace(".", ",")),
        (NAMES, PLAIN.replace(",", "   ")),
        (NAMES, PLAIN.replace("0", "")),
        (NAMES, "Travel times, minutes\n\n" + PLAIN),
        (NAMES, LABELLED),
        (NAMES, LABELLED.lower()),
        (NAMES, LABELLED.replace("0", "-")),
        (NAMES, "from/to" + LABELLED),
        (NAMES, LABELLED.removeprefix(",")),
        (NAMES, "Times\n" + "".join(f",{line},,\r\n" for line in LABELLED.splitlines())),
        (NAMES, ";C;A;B, b\nB, b;3;1,5;0\nC;0;2;3\nA;2;0;1,5\n"),
        (NAMES, 'C,A,"B, b"\n0,2,3\n2,0,1.5\n3,1.5,0\n'),
        (NAMES, 'C,0,2,3\nA,2,0,1.5\n"B, b",3,1.5,0\n'),
        (NAMES, ',A,Z,"B, b",C\nA,0,,1.5,2\nZ,,,,\n"B, b",1.5,7,0,3\nC,2,7,3,0\n'),
        (NUMBERS, PLAIN),
        (NUMBERS, "1,2,3\n" + PLAIN),
        (NUMBERS, "1,0,1.5,2\n2,1.5,0,3\n3,2,3,0\n"),
        (NUMBERS, ",3,2,1\n1,2,1.5,0\n2,3,0,1.5\n3,0,3,2\n"),
        (NUMBERS, "1,2,3\n1,0,1.5,2\n2,1.5,0,3\n3,2,3,0\n"),
    ],
)
def test_forms_of_one_matrix(write, table, matrix):
    nodes = write("nodes.csv", table)
    game = oig.read(nodes, distances=write("m.csv", matrix), budget=1)
    assert game.distances.tolist() == [[0, 1.5, 2], [1.5, 0, 3], [2, 3, 0]]
    assert game.coordinates is None
    assert game.to_dict() == oig.read(nodes, distances=write("m.csv", PLAIN), budget=1).to_dict()


@pytest.mark.parametrize("size", [1, 2, 3, 6])
@pytest.mark.parametrize("first_id", [0, 1])
@pytest.mark.parametrize(("top", "side"), [(False, False), (True, False), (False, True), (True, True)])
def test_distances_that_look_like_numeric_labels(write, size, first_id, top, side):
    ids = list(range(first_id, first_id + size))
    line = [[abs(i - j) for j in ids] for i in ids]
    rows = [[""] * side + ids] * top + [[node] * side + row for node, row in zip(ids, line, strict=True)]
    matrix = write("m.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))
    nodes = write("nodes.csv", "id\n" + "\n".join(map(str, ids)))
    assert oig.read(nodes, distances=matrix, budget=1).distances.tolist() == line


def test_the_row_is_from_and_the_column_is_to(write):
    matrix = write("m.csv", ",3,1,2\n2,5,4,0\n1,2,0,1\n3,0,7,8\n")
    game = oig.read(write("a.csv", NUMBERS), distances=matrix, budget=1)
    assert game.directed and game.distances.tolist() == [[0, 1, 2], [4, 0, 5], [7, 8, 0]]


@pytest.mark.parametrize("rule", ["mean", "max"])
def test_symmetrize(write, tmp_path, rule):
    values = np.random.default_rng(0).random((150, 150)) * (1 - np.eye(150))
    np.savetxt(tmp_path / "m.csv", values, delimiter=",")
    game = oig.read(
        write("a.csv", "prize\n" + "1\n" * 150), distances=tmp_path / "m.csv", symmetrize=rule, budget=1
    )
    assert (game.distances == getattr(np, rule)([values, values.T], axis=0)).all()


def test_coordinates_are_kept_for_drawing_if_they_are_complete(write):
    matrix = write("m.csv", "0,7\n7,0\n")
    game = oig.read(write("a.csv", "x,y\n0,0\n3,4\n"), distances=matrix, budget=1)
    assert (game.distances[0, 1], game.coordinates.tolist()) == (7, [[0, 0], [3, 4]])
    with pytest.warns(oig.InputWarning, match="line 3: a coordinate is empty"):
        assert oig.read(write("a.csv", "x,y\n0,0\n3,\n"), distances=matrix, budget=1).coordinates is None


def test_a_matrix_replaces_the_distances_of_a_tsplib_file(write):
    instance = write("a.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n")
    assert oig.read(instance, distances=write("m.csv", ",1,2\n1,0,7\n2,7,0\n"), budget=1).distances[0, 1] == 7


def test_a_diagonal_is_ignored_with_a_warning(write):
    with pytest.warns(oig.InputWarning, match="diagonal is ignored"):
        game = oig.read(write("a.csv", NAMES), distances=write("m.csv", PLAIN.replace("0", "99")), budget=1)
    assert not game.distances.diagonal().any()


@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        ("", "there is no matrix"),
        ("0,1\n1,0\n", "2 rows and 2 columns of distances, for 3 nodes"),
        (PLAIN[:-6], "2 rows and 3 columns"),
        (PLAIN.replace("2,3,0", "2,far,0"), "line 3: the distance from 'C' to 'B, b', in column 2, is 'far'"),
        (PLAIN.replace("2,3,0", "2,-3,0"), "is '-3'"),
        (PLAIN.replace("2", "-inf"), "line 1: the distance from 'A' to 'C', in column 3, is '-inf'"),
        (PLAIN.replace("2", "#REF!"), "is '#REF!'"),
        (PLAIN.replace("2", "200 m"), "is '200 m'"),
        (PLAIN.replace("1.5", "1").replace("2", '"2,000"'), "'2,000' is ambiguous"),
        (PLAIN[:-5], "line 3: the row has 1 of 3 cells"),
        (PLAIN.replace("1.5,0,3", "0,3"), "line 2: the row has 2 of 3 cells"),
        (',A,"B, b",C\nA,0\n"B, b",1.5,0\nC,2', "line 4: the row has 2 of 4 cells"),
        (LABELLED.replace("C", "D"), "line 1: no column is labelled 'C' (one is 'D')"),
        (LABELLED.replace("\nC", "\nA"), "line 4: two rows are labelled 'A'"),
        (LABELLED[:-8], "no row is labelled 'C'"),
        (
            "id" + LABELLED.replace("1.5", "1,5"),
            "line 2: the row has more cells than there are column labels",
        ),
        pytest.param("1," * 10_002, "more than the limit of 10,000 nodes", id="too large"),
    ],
)
def test_bad_matrices(write, refusal, matrix, expected):
    assert expected in refusal(write("nodes.csv", NAMES), distances=write("m.csv", matrix))
