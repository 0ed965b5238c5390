"""The exact best price without the whole curve."""
