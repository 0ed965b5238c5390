"""A way to alter an entry of `pricecert proofs` for one test."""

from dataclasses import replace

from proofs_checks import catalogue


def change(monkeypatch, name, **fields):
    monkeypatch.setitem(catalogue.ENTRIES, name, replace(catalogue.ENTRIES[name], **fields))
