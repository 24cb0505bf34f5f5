"""Reads a test record, and runs its qualification."""
