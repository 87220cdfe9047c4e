from tests.cli.conftest import oig_command, places  # noqa: F401
from tests.formats.conftest import refusal, write  # noqa: F401
