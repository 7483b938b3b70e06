"""Questions that are answered by solving other problems, or by reading a solution."""
