"""Users' names come through the options, the terminal, the result file and the picture as text."""

import csv
import shlex
from pathlib import Path
from xml.etree import ElementTree

import pytest

NAMES = ["Smith, John", "$5 and $6", r"$\frac$", "[bold]x[/]", "Café Ærø", "007", "<b>&", 'The "Ox"', ":zap:"]


def write_table(name):
    with Path("names.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [("name", "x", "y", "prize"), ("Home", 0, 0, 0), (name, 1, 0, 9), ("7", 0, 1, 2)]
        csv.writer(file).writerows(rows)


@pytest.mark.parametrize("name", NAMES)
def test_a_name_survives(oig_command, name):
    write_table(name)
    game, quoted = "names.csv --budget 9", shlex.quote(name)
    assert oig_command(f"solve {game} -q 3 --protect {quoted} --json").json["value"] == 9
    assert oig_command(f"evaluate {game} --interdict {quoted},Home --json").json["value"] == 2
    assert oig_command(f"solve {game} --depot {quoted} --json").json["tour"][0] == name
    assert f"-> {name}\n" in oig_command(f"solve {game} --end {quoted} --plot map.svg").out
    assert name in ElementTree.parse("map.svg").getroot().itertext()


def test_control_characters_do_not_reach_the_terminal(oig_command):
    write_table("a\x1b[2Jb\u202e")
    outcome = oig_command("solve names.csv --budget 9 --plot map.svg")
    assert r"a\x1b[2Jb\u202e" in outcome.out
    assert r"a\x1b[2Jb\u202e" in ElementTree.parse("map.svg").getroot().itertext()
