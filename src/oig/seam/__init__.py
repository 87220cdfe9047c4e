"""All that a leader and a follower know of each other."""
