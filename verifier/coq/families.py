"""Trusted: which family of claims each kind of certificate belongs to.

A family is a package beside this file. Its `statement.py` is trusted, and its `hints.py` is not.
"""

from importlib import import_module
from typing import Any

from verifier.coq.statement import Statement
from verifier.errors import Undecided, quote

FAMILIES = {
    "one_price": ("curve", "family", "point", "bounds", "enclosure", "optimum"),
    "signed": ("signed",),
    "nash": ("nash",),
    "cover": ("vertex-cover",),
    "partition": ("partition",),
    "personal": ("personal",),
    "groups": ("group-bounds",),
}
COVERED = {kind: family for family, kinds in FAMILIES.items() for kind in kinds}


def family_of(kind: str) -> str:
    """The name of the package that checks this kind."""
    if kind not in COVERED:
        raise Undecided(f"the Coq checker covers the kinds {', '.join(COVERED)}, and not {quote(kind)}")
    return COVERED[kind]


def statement_class(kind: str) -> type[Statement[Any]]:
    """The family's reader. It is the class `Statement` of its module."""
    return import_module(f"verifier.coq.{family_of(kind)}.statement").Statement
