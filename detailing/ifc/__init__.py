"""The IFC writer."""
