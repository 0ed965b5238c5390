"""Certificates about one price when influence may be negative; see docs/formats/signed.md."""
