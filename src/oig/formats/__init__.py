"""Reading instances, and reading and writing results."""
