"""Equilibria and best prices in social networks, each with a checked proof.

The public surface is the names in `__all__`, `pricecert.testing` and the command line; see docs/python.md.
"""

from importlib import import_module
from typing import Any

from verifier.errors import Error, InputError, Refuted, Undecided

# Imported on first use, so that `import pricecert` and `pricecert --help` stay quick.
_HOMES = {
    "Instance": "pricecert.api.instance",
    "Result": "pricecert.api.results.base",
    "load": "pricecert.api.instance",
    "solve": "pricecert.api.solving",
    "equilibrium": "pricecert.api.at_price",
    "verify": "pricecert.api.verifying",
    "audit": "pricecert.judging.auditing",
    "diff": "pricecert.judging.comparing",
    "price_groups": "pricecert.api.grouping",
    "reduce_nash": "pricecert.api.nash",
    "reduce_vertex_cover": "pricecert.api.vertex_cover",
}
__all__ = ["Error", "InputError", "Refuted", "Undecided", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'pricecert' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
