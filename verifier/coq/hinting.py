"""Untrusted: finds the hints of a certificate's family, and holds what the families' hints share."""

import re
from importlib import import_module

from verifier.coq.families import family_of
from verifier.coq.kernel import Hints, Machine
from verifier.coq.network import Network
from verifier.coq.records import Record, require


def find_hints(header: Record, network: Network, machine: Machine) -> Hints:
    """They are the class `Hints` of the family's `hints.py`."""
    family = family_of(header.text("kind"))
    return import_module(f"verifier.coq.{family}.hints").Hints(header, network, machine)


class Layout:
    """Holds the records after the instance to their fields and, at the conclusion, to their order.

    `fields` gives each type's keys, with spaces between. `order` is a pattern over the types, with a space after each.
    """

    def __init__(self, fields: dict[str, str], order: str) -> None:
        self.fields, self.order = fields, order
        self.types: list[str] = []

    def check(self, record: Record) -> None:
        require(record.type in self.fields, "no record of this type belongs here")
        record.require_keys(["type", *self.fields[record.type].split()])
        self.types.append(record.type)
        if record.type == "conclusion":
            require(re.fullmatch(self.order, " ".join(self.types) + " "), "the records are out of order")
