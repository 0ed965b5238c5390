"""Groups and prices that the seller chooses: the kind `partition`."""
