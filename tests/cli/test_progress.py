from oig import Progress
from oig.cli.progress import LiveLine, PlainLines


def times_shown(capsys, reports):
    display = PlainLines()
    for report in reports:
        display.update(Progress(*report))
    display.close()
    return [float(line.split()[0]) for line in capsys.readouterr().err.splitlines()]


def test_a_log_gets_a_line_a_second_and_the_last_bounds(capsys):
    assert times_shown(capsys, [(step / 2, step, 10, 3) for step in range(6)]) == [0, 1, 2, 2.5]


def test_unchanged_bounds_are_seldom_repeated(capsys):
    assert times_shown(capsys, [(second, 5, 10, 3) for second in range(70)]) == [0, 30, 60]


def test_each_budget_of_a_sweep_gets_its_last_line(capsys):
    reports = [(0, 1, 9, 0), (0.1, 9, 9, 0), (0.2, 1, 9, 1), (0.3, 7, 7, 1)]
    assert times_shown(capsys, reports) == [0, 0.1, 0.3]


def test_the_live_line_is_rewritten_and_wiped(capsys):
    display = LiveLine()
    display.update(Progress(1, 1500, 2000, 3))
    display.update(Progress(2, 9, 9, 3))
    display.close()
    first, second, last = filter(None, capsys.readouterr().err.split("\r"))
    assert first.strip() == "1.0 s  Q 3  lower 1500  upper 2000  gap 25.00%"
    assert len(second) >= len(first.rstrip())
    assert last.isspace()
    assert len(last) >= len(second.rstrip())
