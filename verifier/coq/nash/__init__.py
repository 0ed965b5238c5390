"""Mixed strategies for a two-player game: the kind `nash`."""
