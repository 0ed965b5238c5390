"""Bounds for large networks: a search in floating point whose every step is also valid in exact arithmetic.

At each price that it tries, the search climbs towards the equilibrium. Every step is rounded down, so that it is a
valid lift, and where the climb crawls it takes Newton steps. A barrier just beyond the climb bounds the equilibrium
from the other side. Between two prices a chord bounds demand from above. The search splits the range of prices that
may earn most, until the gap is closed. docs/formats/bounds.md has the rules.
"""
