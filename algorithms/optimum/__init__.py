"""The exact best price without the whole curve; see docs/formats/sweep.md.

Bounds at a fine gap leave open only the prices at which a span reaches what the best price found is sure to earn.
Such a window usually holds one breakpoint or none, so the work is two or three exact solves of a sparse system.
"""
