"""The claims of Spec.v: those about one price, or about group prices that move along one line."""
