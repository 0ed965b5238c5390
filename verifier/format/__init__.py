"""Certificates as files: the envelope, its records, and how they are read and written."""
