"""Choosing the partition as well as the prices (Theorem 4.3)."""
