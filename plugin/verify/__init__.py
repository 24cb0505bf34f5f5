"""Runs the nonlinear analyses of a coupled wall."""
