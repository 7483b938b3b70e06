"""Stage 3: programs that call the code as a guess says."""
