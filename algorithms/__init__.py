"""Solvers. Nothing here is trusted: each one returns a certificate for the verifier to check."""
