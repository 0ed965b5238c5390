"""Generated: a module for each Coq file of the checkers. `python -m proofs_checks.coq --write` makes them."""
