import pytest

import oig


@pytest.fixture
def write(tmp_path):
    """Writes text, as UTF-8 and with its line ends untouched, or bytes; returns the path."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def refusal(recwarn):
    """The message with which `read` refuses a file: one line, with the file's name, after no warning."""

    def refusal(path, **options):
        with pytest.raises(oig.InputError) as caught:
            oig.read(path, **{"budget": 100} | options)
        message = str(caught.value)
        assert message.isprintable()
        assert message.startswith((str(path), str(options.get("distances"))))
        assert not recwarn.list
        return message

    return refusal
