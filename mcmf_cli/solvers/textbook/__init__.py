"""The references that the fast methods are tested against. They share no code with those."""
