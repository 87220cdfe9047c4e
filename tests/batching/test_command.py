"""What `oig batch` prints, and its exit status."""

import json
import os
import pty
import subprocess
from contextlib import suppress

from oig.cli import main
from tests.batching.support import OIG, documents_of, summary_of


def run(*arguments):
    return main(["batch", *map(str, arguments)])


def test_a_bad_file_gets_an_error_row_and_the_others_end(maps, out, capfd):
    (maps / "bad.tsp").write_text("DIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n")
    assert run(maps, "-q", "1,2", "--prizes", "unit,random", "-o", out, "--jobs", 2) == 1
    stdout, stderr = capfd.readouterr()
    assert stdout.startswith("16 games: 12 optimal, 4 failed.\n")
    assert [line.split()[0] for line in stderr.splitlines()] == [f"[{done}/16]" for done in range(17)]
    for line in summary_of(out):
        assert (line["status"] == "error") == (line["instance"] == "bad") == ("bad.tsp" in line["error"])
    assert main(["check", str(maps / "large.tsp"), str(out / "large-random-q2.json")]) == 0
    assert run("-o", out) == 0


def test_json_prints_the_rows_and_a_rerun_says_what_was_done(maps, out, capfd):
    assert run(maps, "-q", "0..1", "-o", out, "--json", "--quiet") == 0
    stdout, stderr = capfd.readouterr()
    assert [row["file"] for row in json.loads(stdout)] == [line["file"] for line in summary_of(out)]
    assert stderr == ""
    assert run(maps, "-q", "0..2", "-o", out) == 0
    assert "6 already done" in capfd.readouterr().out


def test_a_protected_name_may_hold_a_comma(tmp_path, out):
    (tmp_path / "town.csv").write_text('id,x,y,prize\nhome,0,0,0\n"Mill, Old",1,0,5\ninn,0,1,2\nfarm,1,1,1\n')
    assert run(tmp_path / "town.csv", "--budget", 9, "-q", 1, "--protect", "Mill, Old,inn", "-o", out) == 0
    (document,) = documents_of(out).values()
    assert (document["interdicted"], document["value"]) == (["farm"], 7)


def test_a_terminal_gets_a_bar_that_counts_the_games(maps, out):
    reader, terminal = pty.openpty()
    command = [*OIG, "batch", str(maps), "-o", str(out)]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment) as batch:
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while text := os.read(reader, 4096):
                shown += text
    os.close(reader)
    assert batch.returncode == 0
    assert b"Games" in shown and b"3/3" in shown and b"optimal" not in shown
