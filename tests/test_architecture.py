"""Imports point one way, in Python and in C++."""

import re
from pathlib import Path

from importlinter.cli import lint_imports

ROOT = Path(__file__).parents[1]

# Each folder of the core, and the others whose headers it may include.
CORE_LAYERS = {
    "base": set(),
    "lp": {"base"},
    "replies": {"base"},
    "leader": {"base", "replies"},
    "followers": {"base", "lp", "replies"},
}


def test_the_python_layers():
    assert lint_imports(config_filename=str(ROOT / "pyproject.toml"), no_cache=True) == 0


def test_the_cores_layers():
    core = ROOT / "src" / "_core"
    sources = list(core.rglob("*.[ch]pp"))
    assert {source.relative_to(core).parts[0] for source in sources} == set(CORE_LAYERS)
    for source in sources:
        layer = source.relative_to(core).parts[0]
        included = set(re.findall(r'#include "(\w+)/', source.read_text()))
        assert included <= CORE_LAYERS[layer] | {layer}, source
