"""A minimum cover of a graph: the kind `vertex-cover`."""
