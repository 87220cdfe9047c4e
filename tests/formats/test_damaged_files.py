import random
import shutil
from pathlib import Path

import pytest

import oig

SAMPLES = Path(__file__).parent / "format_1"
SCRAPS = [
    b"",
    b"\n",
    b",",
    b";",
    b'"',
    b" ",
    b"\t",
    b"-",
    b".",
    b":",
    b"0",
    b"e999",
    b"nan",
    b"\xff",
    b"\x00",
    b"x",
]


@pytest.mark.filterwarnings("ignore::oig.InputWarning")
@pytest.mark.parametrize("name", ["square.tsp", "places.csv", "minutes.csv"])
def test_random_damage_gives_a_valid_game_or_one_line(tmp_path, name):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    instance, matrix = ("places.csv", tmp_path / name) if name == "minutes.csv" else (name, None)
    generator = random.Random(0)
    for _ in range(300):
        content = bytearray((SAMPLES / name).read_bytes())
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(content) + 1)
            content[start : start + generator.choice([0, 1, 2, 20, 200])] = generator.choice(SCRAPS)
        (tmp_path / name).write_bytes(content)
        try:
            game = oig.read(tmp_path / instance, budget=9, distances=matrix, symmetrize="max")
        except oig.InputError as error:
            assert str(error).isprintable() and str(error).startswith(str(tmp_path))
        else:
            # Arrays from a user are validated in full, unlike a reader's.
            assert oig.Game(game.distances, game.prizes, game.budget).size == game.size
