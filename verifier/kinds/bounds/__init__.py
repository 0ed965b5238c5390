"""Proved bounds on the least or greatest equilibrium of a large network; see docs/formats/bounds.md."""
