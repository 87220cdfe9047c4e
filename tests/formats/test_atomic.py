import errno
import os

import pytest

import oig
from oig.formats.atomic import ensure_writable, write_atomically


def test_a_file_is_replaced_and_keeps_its_permissions_and_links(write, tmp_path):
    path = write("a.json", "old")
    path.chmod(0o600)
    (tmp_path / "link").symlink_to(path)
    write_atomically(tmp_path / "link", "né")
    assert path.read_bytes() == "né".encode()
    assert path.stat().st_mode & 0o777 == 0o600
    assert sorted(each.name for each in tmp_path.iterdir()) == ["a.json", "link"]


def test_a_full_disk_leaves_the_old_file_and_nothing_else(write, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("a.json", "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(oig.InputError, match="No space left"):
        write_atomically(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_atomically(tmp_path / "pipe", "text")
    assert os.read(reader, 10) == b"text"
    os.close(reader)


@pytest.mark.parametrize("name", ["", "new/", "missing/a.json", pytest.param("a" * 300, id="long")])
def test_paths_that_cannot_be_written(tmp_path, name):
    with pytest.raises(oig.InputError, match="cannot write"):
        ensure_writable(f"{tmp_path}/{name}")


def test_the_early_test_touches_nothing(tmp_path):
    ensure_writable(tmp_path / "a.json")
    assert not list(tmp_path.iterdir())
