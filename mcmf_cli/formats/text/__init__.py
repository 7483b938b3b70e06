"""Bytes to numbers and back. It knows nothing of flows."""
