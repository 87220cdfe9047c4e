"""The leaders, one module or folder a method. To each, a reply is a set of nodes."""
