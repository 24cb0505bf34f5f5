"""Plugins for other programs. Each hands its selection to `job`, which runs in a process of its own."""
