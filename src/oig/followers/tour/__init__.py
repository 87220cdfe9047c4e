"""The follower with one route and no opening hours, on a symmetric or a directed map."""
