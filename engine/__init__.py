"""Sizes and checks connections: numbers in, a Design out. Private; the public API is pierlink.plugin."""
