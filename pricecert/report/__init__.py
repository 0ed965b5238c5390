"""Summaries, pages, plots and tables of answers. Nothing here solves: `pricecert.api.pages` hands the answers over.

Floats place ink and decide nothing: every figure that is printed comes from exact numbers.
"""
