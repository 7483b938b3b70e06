"""Building and running a user's program. It knows nothing of flows."""
