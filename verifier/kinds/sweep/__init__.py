"""Checks for the `curve`, `family` and `point` certificates, which all consist of lifts."""
