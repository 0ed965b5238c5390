"""The exact best price without the whole curve; see docs/formats/optimum.md."""
