"""Certificates of kind "group-bounds": prices for groups, within 1 − ε of all price vectors."""
