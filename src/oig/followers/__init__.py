"""The followers, one folder a kind. To each, the leader is a vector of prizes."""
