"""The claims of GroupSpec.v: those about a price for each group."""
