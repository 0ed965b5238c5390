"""Equilibria and linear systems in floating point. The exact and the bounding solvers both start from these."""
