"""Equilibria and best prices in social networks, each with a checked proof.

The public surface is the names in `__all__`, `pricecert.testing` and the command line; see docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pricecert.api.clashes import refuse_clashes
from pricecert.api.version import VERSION

refuse_clashes()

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
    "api.at_price": ["equilibrium"],
    "api.explaining": ["Explanation", "explain"],
    "api.grouping": ["price_groups"],
    "api.instance": ["Instance", "load"],
    "api.nash": ["reduce_nash"],
    "api.results.base": ["Result"],
    "api.results.bounds": ["BoundsResult"],
    "api.results.curve": ["CurveResult", "OptimumResult"],
    "api.results.enclosure": ["EnclosureResult"],
    "api.results.family": ["FamilyResult"],
    "api.results.group_bounds": ["GroupBoundsResult"],
    "api.results.nash": ["NashResult"],
    "api.results.partition": ["PartitionResult"],
    "api.results.pieces": ["Piece"],
    "api.results.point": ["PointResult"],
    "api.results.signed": ["SignedResult"],
    "api.results.vertex_cover": ["VertexCoverResult"],
    "api.solving": ["solve"],
    "api.verifying": ["verify"],
    "api.vertex_cover": ["reduce_vertex_cover"],
    "judging.auditing": ["audit"],
    "judging.comparing": ["diff"],
    "judging.judgement": ["Judgement"],
}

if TYPE_CHECKING:
    from pricecert.api.at_price import equilibrium
    from pricecert.api.explaining import Explanation, explain
    from pricecert.api.grouping import price_groups
    from pricecert.api.instance import Instance, load
    from pricecert.api.nash import reduce_nash
    from pricecert.api.results.base import Result
    from pricecert.api.results.bounds import BoundsResult
    from pricecert.api.results.curve import CurveResult, OptimumResult
    from pricecert.api.results.enclosure import EnclosureResult
    from pricecert.api.results.family import FamilyResult
    from pricecert.api.results.group_bounds import GroupBoundsResult
    from pricecert.api.results.nash import NashResult
    from pricecert.api.results.partition import PartitionResult
    from pricecert.api.results.pieces import Piece
    from pricecert.api.results.point import PointResult
    from pricecert.api.results.signed import SignedResult
    from pricecert.api.results.vertex_cover import VertexCoverResult
    from pricecert.api.solving import solve
    from pricecert.api.verifying import verify
    from pricecert.api.vertex_cover import reduce_vertex_cover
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
