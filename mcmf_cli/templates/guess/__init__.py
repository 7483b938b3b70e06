"""Stage 2: the ways in which the code may be called."""
