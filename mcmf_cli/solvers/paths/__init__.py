"""Successive shortest paths, made fast, for networks where few or short paths will do."""
