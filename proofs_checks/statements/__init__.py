"""The entries of `pricecert proofs`, one module for each part of the paper."""
