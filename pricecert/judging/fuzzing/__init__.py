"""Hunting for an instance on which someone's solver is wrong. docs/regressions.md is the manual."""
