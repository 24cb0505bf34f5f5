"""Judges a detail by its cyclic test, and gives the protocol for one."""
