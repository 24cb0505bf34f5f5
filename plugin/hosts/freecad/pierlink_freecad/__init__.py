"""The pierlink workbench. `selection` and `parts` need no window."""
