"""Benchmarks. Run a command from the checkout, as in `python -m bench.suite --help`."""
