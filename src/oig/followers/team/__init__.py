"""The follower with opening hours, several routes, or both."""
