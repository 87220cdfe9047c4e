import sys

import pytest

from bench import paths, reading


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_each_form_of_a_matrix_is_timed_and_checked(capsys):
    assert reading.main(["--places", "60"]) == 0
    assert capsys.readouterr().out.count(" ok") == 3


def test_paths_are_solved_for_both_budgets(tmp_path, capsys):
    (tmp_path / "small.txt").write_text("10 1\n0 0 0\n4 0 0\n2 3 10\n2 -3 20\n")
    assert paths.main([str(tmp_path)]) == 0
    assert capsys.readouterr().out.count("optimal") == 2
