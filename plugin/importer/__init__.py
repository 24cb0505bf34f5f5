"""Reads walls, beams and couplings from an IFC model."""
