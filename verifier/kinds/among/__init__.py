"""The best price of a list, which a curve, an optimum or bounds may also claim; see docs/formats/envelope.md."""
