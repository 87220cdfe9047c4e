"""Building another commit of this repository, to measure against."""

import subprocess
import sys
from functools import cache
from pathlib import Path

from oig import InputError

_CHECKOUT = Path(__file__).parents[2]


@cache
def python_of(commit: str) -> Path:
    """The interpreter of an environment that has the commit installed. It is built once, under build/."""
    found = subprocess.run(
        ["git", "rev-parse", "--verify", "--end-of-options", f"{commit}^{{commit}}"],
        cwd=_CHECKOUT,
        capture_output=True,
        text=True,
    )
    if found.returncode:
        raise InputError(f"--against: there is no commit {commit!r} in {_CHECKOUT}")
    full_name = found.stdout.strip()
    environment = _CHECKOUT / "build" / "commits" / full_name
    python, is_built = environment / "bin" / "python", environment / "built"
    if not is_built.exists():
        print(f"Building {commit} in {environment}", file=sys.stderr, flush=True)
        subprocess.run([sys.executable, "-m", "venv", "--clear", environment], check=True)
        source = f"git+{_CHECKOUT.as_uri()}@{full_name}"
        subprocess.run([python, "-m", "pip", "install", "--quiet", source], check=True)
        is_built.touch()
    return python
