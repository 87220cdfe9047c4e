"""`python -m oig` is the `oig` command."""

import sys

from oig.cli import main

if __name__ == "__main__":
    sys.exit(main())
