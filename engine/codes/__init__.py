"""Clauses of the standards, one function each."""
