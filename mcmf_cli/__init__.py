"""Exact minimum-cost flow."""

__version__ = "0.1.0"
