"""Putting a program or an algorithm on trial: the bodies of `test` and `stress`."""
