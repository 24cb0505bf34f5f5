"""Mechanics that belongs to no standard."""
