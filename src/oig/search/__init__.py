"""One call of the library: it hands a follower to a leader, and turns what they prove into a result."""
