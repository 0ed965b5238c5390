"""Choosing the partition as well as the prices (Theorem 4.3).

1. Agents that influence nobody and are otherwise alike count as one. Other twins are placed in one order only.
2. A seeded local search finds a good pricing.
3. A tree splits the remaining choices of prices and groups into cases, and bounds each. These cases are the
   certificate, unless the bound on personal prices is the lesser.
4. If a gap is left on a small instance with fixed valuations and no cost, z3 is asked for a better pricing.

`certificates` has the limit on the work of each step.
"""
