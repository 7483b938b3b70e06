"""Stage 4: which guess is right, and whether the code is."""
