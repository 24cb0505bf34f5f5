"""Reads a table of forces, and gives each coupling its envelope."""
