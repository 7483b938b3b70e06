"""Network simplex."""
