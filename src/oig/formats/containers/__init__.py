"""Taking a file apart into rows of plain cells. Nothing here knows what a cell means."""
