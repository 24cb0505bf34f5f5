"""Nonlinear models of a coupled wall, and what their results mean. OpenSees solves them elsewhere."""
