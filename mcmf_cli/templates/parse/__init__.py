"""Stage 1: what a file defines, as an outline."""
