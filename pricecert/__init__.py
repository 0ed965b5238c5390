"""Equilibria and best prices in social networks, each with a checked proof.

The public surface is the names in `__all__`, `pricecert.testing` and the command line; see docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pricecert.api.hidden_packages import refuse_hidden_packages
from pricecert.api.version import VERSION

refuse_hidden_packages()

from verifier.errors import Error, InputError, Refuted, Undecided  # noqa: E402

__version__: str = VERSION
__all__ = [
    "BoundsResult",
    "CurveResult",
    "EnclosureResult",
    "Error",
    "Explanation",
    "FamilyResult",
    "GroupBoundsResult",
    "InputError",
    "Instance",
    "Judgement",
    "NashResult",
    "OptimumResult",
    "PartitionResult",
    "PersonalResult",
    "Piece",
    "PointResult",
    "Refuted",
    "Result",
    "SignedResult",
    "Undecided",
    "VertexCoverResult",
    "audit",
    "diff",
    "equilibrium",
    "explain",
    "load",
    "price_groups",
    "reduce_nash",
    "reduce_vertex_cover",
    "solve",
    "verify",
]

# Imported on first use, so that `import pricecert` stays quick. Type checkers read the plain imports.
_HOMES = {
    "answers.pieces": ["Piece"],
    "api.explaining": ["Explanation", "explain"],
    "api.instance": ["Instance", "load"],
    "api.reductions": ["reduce_nash", "reduce_vertex_cover"],
    "api.results.at_prices": ["EnclosureResult", "PointResult", "SignedResult"],
    "api.results.base": ["Result"],
    "api.results.best_price": ["BoundsResult", "CurveResult", "OptimumResult"],
    "api.results.group_prices": ["FamilyResult", "GroupBoundsResult", "PartitionResult", "PersonalResult"],
    "api.results.reductions": ["NashResult", "VertexCoverResult"],
    "api.solving": ["equilibrium", "price_groups", "solve"],
    "api.verifying": ["verify"],
    "judging.auditing": ["audit"],
    "judging.comparing": ["diff"],
    "judging.judgement": ["Judgement"],
}

if TYPE_CHECKING:
    from pricecert.answers.pieces import Piece
    from pricecert.api.explaining import Explanation, explain
    from pricecert.api.instance import Instance, load
    from pricecert.api.reductions import reduce_nash, reduce_vertex_cover
    from pricecert.api.results.at_prices import EnclosureResult, PointResult, SignedResult
    from pricecert.api.results.base import Result
    from pricecert.api.results.best_price import BoundsResult, CurveResult, OptimumResult
    from pricecert.api.results.group_prices import FamilyResult, GroupBoundsResult, PartitionResult, PersonalResult
    from pricecert.api.results.reductions import NashResult, VertexCoverResult
    from pricecert.api.solving import equilibrium, price_groups, solve
    from pricecert.api.verifying import verify
    from pricecert.judging.auditing import audit
    from pricecert.judging.comparing import diff
    from pricecert.judging.judgement import Judgement
else:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"pricecert.{home}"), name)
        raise AttributeError(f"module 'pricecert' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
