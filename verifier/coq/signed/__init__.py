"""Equilibria at one price with influence of any sign: the kind `signed`."""
