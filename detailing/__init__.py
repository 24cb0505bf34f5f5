"""Turns a Design into parts and writes them as IFC. Private; the public API is pierlink.plugin."""
