"""Puts Details on paper. Private; the public API is pierlink.plugin."""
