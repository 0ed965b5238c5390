"""Equilibria and best prices in social networks, each with a checked proof.

The public surface is the names in `__all__`, `pricecert.testing` and the command line; see docs/python.md.
"""

from importlib import import_module
from typing import Any

from verifier.errors import Error, InputError, Refuted, Undecided

# Imported on first use, so that `import pricecert` and `pricecert --help` stay quick.
_HOMES = {
    "Instance": "pricecert.instance",
    "Result": "pricecert.results.base",
    "load": "pricecert.reading",
    "solve": "pricecert.solving",
    "equilibrium": "pricecert.at_price",
    "verify": "pricecert.verifying",
    "audit": "pricecert.auditing",
    "diff": "pricecert.comparing",
    "price_groups": "pricecert.grouping",
    "reduce_nash": "pricecert.nash",
    "reduce_vertex_cover": "pricecert.vertex_cover",
}
__all__ = ["Error", "InputError", "Refuted", "Undecided", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'pricecert' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
