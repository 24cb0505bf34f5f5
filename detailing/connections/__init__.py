"""The parts of each kind of connection."""
