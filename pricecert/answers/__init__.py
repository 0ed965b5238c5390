"""The question that was asked, and the figures that follow from a verified answer to it.

Each figure is derived here once. Results, pages and audits only read them, and nothing here solves.
"""
