"""Past each stated limit a file is refused in one line, by a process that has 1.5 GB of memory."""

import gzip
import io
import os
import subprocess
import sys
import zipfile

import pytest

import oig
from tests.formats.support import workbook

resource = pytest.importorskip("resource", reason="needs a limit on a process's memory")

CAP = 1_500_000_000
MEGABYTE = 10**6


def packed(head, unit, megabytes, tail=b""):
    """A gzip file may have many members, so a huge one is quick to make."""
    return (
        gzip.compress(head) + gzip.compress(unit * (MEGABYTE // len(unit))) * megabytes + gzip.compress(tail)
    )


def swollen(part, marker, unit, megabytes):
    """A workbook with that much inserted into one part."""
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(A=[["x", "y"], [0, 0]]))) as book,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy,
    ):
        for name in book.namelist():
            head, found, tail = book.read(name).partition(marker)
            with copy.open(name, "w", force_zip64=True) as file:
                file.write(head)
                for _ in range(megabytes if part in name else 0):
                    file.write(unit * (MEGABYTE // len(unit)))
                file.write(found + tail)
    return data.getvalue()


def many_pairs():
    return b"from,to,time\n" + b"".join(b"a,p%d,1\n" % n for n in range(20_000))


FEATURE = b'{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]}},'
COLLECTION = b'{"type":"FeatureCollection","features":['
NODES, LINE, IDLE = "10,000 nodes", "16,000,000 characters in a line", "1,100,000 lines without data"
FILES = {
    "rows": ("places", lambda: packed(b"x,y\n", b"1,2\n", 2000), NODES),
    "one endless line": ("places", lambda: packed(b"", b"1,", 2000), LINE),
    "one endless row": ("places", lambda: packed(b"x,y\n", b'"' + b"a" * 997 + b'\n",', 2000), LINE),
    "endless blank lines": ("places", lambda: packed(b"", b"\n", 2000), IDLE),
    "endless comments": ("places", lambda: packed(b"DIMENSION: 2\n", b"# a\n", 2000), IDLE),
    "size": ("distances", lambda: packed(b"from,to,time\n", b"a,b,1\n", 3100), "3,000 MB for a file"),
    "points": ("places", lambda: packed(COLLECTION, FEATURE, 30, b"{}]}"), NODES),
    "GeoJSON": ("places", lambda: packed(COLLECTION, FEATURE, 2000), "32 MB for this kind of JSON"),
    "a reply": ("distances", lambda: packed(b'{"durations":[[', b"1,", 2000), "300 MB for this kind of JSON"),
    "a reply's row": ("distances", lambda: packed(b'{"durations":[[', b"1,", 1, b"1]]}"), NODES),
    "lists": ("distances", lambda: packed(b"[[1],", b"[1],", 2000), "300 MB for a list of lists"),
    "nesting": ("distances", lambda: packed(b"", b"[", 2000), "64 levels of nesting"),
    "matrix rows": ("distances", lambda: packed(b"", b"1,2\n", 2000), NODES),
    "pairs": ("distances", many_pairs, NODES),
    "a workbook": ("places", lambda: swollen("sheet1", b"</sheetData>", b" ", 201), "200 MB for a workbook"),
    "a workbook's styles": (
        "places",
        lambda: swollen("styles", b"</fonts>", b"<font/>", 40),
        "32 MB for a work",
    ),
    "a workbook's rows": (
        "places",
        lambda: swollen("sheet1", b"</sheetData>", b"<row><c><v>1</v></c></row>", 50),
        NODES,
    ),
    "one row of a workbook": (
        "places",
        lambda: swollen("sheet1", b"</row>", b"<c/>", 40),
        "16 MB for a workbook's",
    ),
    "a workbook's cells": (
        "places",
        lambda: swollen("sheet1", b"</sheetData>", b'<row><c r="XFD1"/></row>', 1),
        "30,000,000 cells",
    ),
    "gigabytes in a workbook": (
        "places",
        lambda: swollen("sheet1", b"</sheetData>", b"<row/>", 4000),
        "200 MB for a workbook",
    ),
}
SLOW_TO_MAKE = ("gigabytes in a workbook",)


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.slow) if name in SLOW_TO_MAKE else name for name in FILES]
)
def test_a_file_past_a_limit_is_refused_under_a_memory_cap(write, name):
    role, make, limit = FILES[name]
    path = write("huge", make())
    files = [path] if role == "places" else [write("places.csv", "id\na\nb\n"), "--distances", path]
    process = subprocess.run(
        [sys.executable, "-m", "oig", "solve", *files, "--budget", "1"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)),
    )
    assert (process.returncode, process.stderr.count("\n")) == (2, 1), process.stderr
    assert f"more than the limit of {limit}" in process.stderr


def test_brackets_in_a_text_are_no_nesting(write):
    name = '\\"' + "[" * 100 + "\\\\"
    assert oig.read(write("a.json", f'[{{"id": "{name}", "x": 0, "y": 0}}]'), budget=1).size == 1


@pytest.mark.parametrize(
    "content", [b"x,y\n0,0\n", b'[{"x": 0, "y": 0}]', workbook(A=[["x", "y"], [0, 0]])], ids=len
)
def test_a_pipe_is_read_like_a_file(content):
    reader, writer = os.pipe()
    with os.fdopen(reader, "rb"):
        with os.fdopen(writer, "wb") as pipe:
            pipe.write(content)
        assert oig.read(f"/dev/fd/{reader}", budget=1).size == 1
