"""The sheet definition of each kind of connection."""
