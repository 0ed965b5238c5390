"""The public functions, the Instance and the typed results."""
