"""Certificates of kind `optimum`: spans of bounds everywhere, and exact windows near the best price."""
