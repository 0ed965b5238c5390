"""Certificates of the reduction from bimatrix games (Theorem 4.1); see docs/formats/signed.md."""
