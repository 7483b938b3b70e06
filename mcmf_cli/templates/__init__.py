"""Tests flow code apart from its `main`: parse it, guess the calls, write a driver, check."""
