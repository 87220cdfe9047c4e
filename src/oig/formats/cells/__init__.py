"""What one cell says: a number, a duration, an angle, or the title of a column."""
