"""Matrices and edge lists, as people write them."""
