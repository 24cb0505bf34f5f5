"""Capacity design of two SpeedCore piers and their coupling beams. Broberg et al."""
