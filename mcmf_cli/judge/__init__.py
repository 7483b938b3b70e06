"""Certificates, and everything that judges other programs."""
