import json
import shlex
from dataclasses import dataclass
from pathlib import Path

import pytest

from oig.cli import main

# With a budget of 8, the best tour takes in East and Far (50). North and Top (33) is the next best.
PLACES = """name,x,y,prize
Home,0,0,0
East,2,0,30
Far,4,0,20
North,0,2,18
Top,0,4,15
"""


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def is_refusal(self, text):
        """Whether this is the one line and the exit status of bad input."""
        is_one_line = self.err.startswith("oig: error: ") and self.err.count("\n") == 1
        return (self.status, self.out) == (2, "") and is_one_line and text in self.err


@pytest.fixture
def places(tmp_path, monkeypatch):
    """Makes the working folder a new one that holds places.csv."""
    monkeypatch.chdir(tmp_path)
    Path("places.csv").write_text(PLACES)
    return Path("places.csv")


@pytest.fixture
def oig_command(places, capsys):
    """Runs a command line, written as in a shell and without the leading `oig`."""

    def run(line):
        return Outcome(main(shlex.split(line)), *capsys.readouterr())

    return run
