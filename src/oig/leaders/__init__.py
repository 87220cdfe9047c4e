"""The leader's search for the best interdiction."""
