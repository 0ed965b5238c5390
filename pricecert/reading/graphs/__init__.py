"""File formats that were made for graphs."""
