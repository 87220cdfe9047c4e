"""Writing a file so that it is either complete or as it was before."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from oig.errors import InputError


def ensure_writable(path: str | os.PathLike[str]) -> None:
    """Raise InputError if `write_atomically` is bound to fail on this path. Nothing is touched."""
    try:
        problem = _obstacle(path)
    except (OSError, ValueError) as error:
        raise _cannot_write(path, error) from None
    if problem:
        raise InputError(f"{os.fspath(path)}: cannot write the file: {problem}")


def write_atomically(path: str | os.PathLike[str], data: bytes | str) -> None:
    """Write the data, text as UTF-8, to a temporary file that then takes the place of `path`."""
    ensure_writable(path)
    content = data.encode(errors="backslashreplace") if isinstance(data, str) else data
    try:
        if _is_stream(Path(path)):
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise _cannot_write(path, error) from error


def _is_stream(path: Path) -> bool:
    """Devices and pipes, such as /dev/stdout, must be written to and never replaced."""
    return path.is_char_device() or path.is_fifo()


def _obstacle(path: str | os.PathLike[str]) -> str | None:
    target = Path(os.path.realpath(path))
    if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
        return "that is a folder; give a file name"
    if Path(path).exists() and not os.access(path, os.W_OK):
        return "it is read-only; choose another name"
    if _is_stream(Path(path)):
        return None
    if not target.parent.is_dir():
        return "its folder does not exist; create it or choose another path"
    if not os.access(target.parent, os.W_OK | os.X_OK):
        return "its folder is read-only; choose another path"
    return None


def _replace(target: Path, content: bytes) -> None:
    temporary = target.with_name(f".oig-{os.urandom(8).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # a new file, or a file system without permissions
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _cannot_write(path: str | os.PathLike[str], error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or error
    return InputError(f"{os.fspath(path)}: cannot write the file ({reason}); fix that or choose another path")
