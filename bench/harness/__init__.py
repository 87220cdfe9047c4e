"""What the benchmark commands share: choosing games, measuring them, and printing tables."""
