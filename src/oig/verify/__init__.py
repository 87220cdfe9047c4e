"""Checking a result from its game alone. It shares no code with the search."""
