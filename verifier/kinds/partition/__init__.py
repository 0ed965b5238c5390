"""Prices and a partition that the seller chose, with a bound on all others: docs/formats/partition.md."""
