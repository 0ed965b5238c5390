"""A price for each group, within 1 − ε of the best (Theorem 4.2), by branch and bound over boxes of prices."""
