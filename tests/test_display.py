import pytest

from oig.model.display import number, percent, printable


@pytest.mark.parametrize(
    ("value", "text"),
    [(16.0, "16"), (0.1 + 0.2, "0.3"), (123456789.0, "123456789"), (1.5e-4, "0.00015"), (1e30, "1e+30")],
)
def test_numbers(value, text):
    assert number(value) == text


def test_an_open_gap_never_shows_as_zero():
    assert [percent(share) for share in (0, 1e-7, 0.125)] == ["0.00%", "<0.01%", "12.50%"]


def test_only_characters_that_steer_are_escaped():
    assert printable("Café\u00a0東京\u200c") == "Café\u00a0東京\u200c"
    assert printable("a\n\x9b\u202e\udc80") == r"a\n\x9b\u202e\udc80"
