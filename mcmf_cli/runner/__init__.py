"""Builds and runs programs, for `mcmf test` and `mcmf stress`."""
