"""Many games into one folder of results. `running.batch` is the entry point."""
