from pathlib import Path

import pytest

from oig.batching.naming import Source, name_instances, result_file_name


def names_of(paths, stored=None):
    files = {Source(path, f"data of {path}"): Path("/", path) for path in paths}
    names = name_instances(files, stored or {})
    return [names[source] for source in files]


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (["a/one.tsp", "a/two.tsp.gz"], ["one", "two"]),
        (["a/town.tsp", "a/town.csv"], ["town.tsp", "town.csv"]),
        (["x/a/town.tsp", "y/a/town.tsp"], ["x/a/town", "y/a/town"]),
    ],
)
def test_names_are_as_short_as_they_can_be(paths, names):
    assert names_of(paths) == names


@pytest.mark.parametrize(
    "paths",
    [
        ["a/Town.tsp", "a/town.tsp"],
        ["a/b c.tsp", "a/b_c.tsp", "a/b?c.tsp"],
        ["a/\u00e9.tsp", "a/e\u0301.tsp", "a/\udcff.tsp"],
        [f"a/{'é' * 120}{end}.tsp" for end in "12"],
    ],
)
def test_result_files_differ_on_any_file_system(paths):
    files = [result_file_name(name, "random", 0.1 + 0.2) for name in names_of(paths)]
    assert len({file.casefold() for file in files}) == len(paths)
    assert all(len(file.encode()) < 255 and "/" not in file for file in files)


def test_a_newcomer_does_not_take_a_stored_name():
    assert names_of(["b/town.tsp"], {Source("a/town.tsp", "other data"): "town"}) == ["town.tsp"]
