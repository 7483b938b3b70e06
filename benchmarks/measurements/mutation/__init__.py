"""Plants one-token bugs in right solutions, and measures how `mcmf stress` does on them."""
