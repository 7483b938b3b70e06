"""What the fast methods stand on: the circulation, its residual graph and searches over it."""
