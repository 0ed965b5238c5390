"""Bounds for large networks: a search in floating point whose every step is also valid in exact arithmetic."""
