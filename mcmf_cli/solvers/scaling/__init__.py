"""Cost scaling and its heuristics."""
