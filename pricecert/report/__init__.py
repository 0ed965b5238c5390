"""Pages, plots and tables of verified facts. Nothing here solves: `pricecert.api.reporting` hands the facts over.

Floats place ink and decide nothing: every figure that is printed comes from exact numbers.
"""
