"""Small inputs of the kinds that people report against routing tools. cases.csv has each one's outcome."""

import csv
import json
import shlex
from pathlib import Path

import pytest

from oig.cli import main

FOLDER = Path(__file__).parent / "cases"
CASES = list(csv.DictReader((FOLDER / "cases.csv").read_text(encoding="utf-8").splitlines()))
MESSAGES = {
    "gis-xy-degrees.csv": "look like degrees, but are read as plane coordinates; if they are degrees",
    "service-minutes-km.csv": "in minutes, is added to distances in kilometres; give --speed",
    "unit-square.tsp": "all distances round to 0",
    "thousands-points.tsv": "beside 850 it may mean thousands",
    "unreachable-zero.csv": "from 'Yard' to 'Mill' is 0",
    "triangle-zeros.csv": "half of the matrix is zeros, so the other half is mirrored",
    "total-row.csv": "line 5: 'Total' looks like a row of totals",
    "vroom.json": "JSON of a kind that is not read; give the places as GeoJSON points",
    "numbered-one-short.csv": "no column is labelled '4'",
    "labels-lost-zeros.csv": "no column is labelled '01001' (one is '1001')",
    "adjacency-zeros.csv": "from 'Yard' to 'Pier' is 0",
    "seconds.csv": "no place is in reach of the budget of 40: a route by the nearest, 'Inn', takes 1200",
    "swapped-latlon.csv": "may be swapped",
    "required-column.csv": "looks like a rule: 'required'",
    "huge-prizes.csv": "proven only to within 3000",
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["arguments"])
def test_each_case_has_its_outcome(case, monkeypatch, capsys):
    monkeypatch.chdir(FOLDER)
    arguments = shlex.split(case["arguments"])
    status = main(["solve", *arguments, "--json", "--quiet"])
    out, err = capsys.readouterr()
    if case["outcome"] == "value":
        result = json.loads(out)
        assert (result["status"], result["value"], err) == ("optimal", float(case["value"]), "")
        return
    (message,) = (MESSAGES[name] for name in arguments if name in MESSAGES)
    assert err.startswith(f"oig: {case['outcome']}: ") and message in err
    assert status == 0 if case["outcome"] == "warning" else (status, err.count("\n")) == (2, 1)
