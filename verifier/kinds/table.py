"""The kinds of certificate, and the facts that checking them establishes."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:  # some need NumPy, which `import pricecert` must not wait for
    from verifier.kinds.bounds.walk import BoundsFacts, EnclosureFacts
    from verifier.kinds.groups.steps import GroupFacts
    from verifier.kinds.nash.claim import NashClaim
    from verifier.kinds.optimum.walk import OptimumFacts
    from verifier.kinds.partition.steps import PartitionFacts
    from verifier.kinds.personal.walk import PersonalFacts
    from verifier.kinds.signed.walk import SignedFacts
    from verifier.kinds.sweep.facts import CurveFacts, PointFacts
    from verifier.kinds.vertex_cover.walk import CoverFacts

Facts: TypeAlias = """(
    CurveFacts | PointFacts | BoundsFacts | EnclosureFacts | GroupFacts | PartitionFacts | CoverFacts | SignedFacts
    | NashClaim | OptimumFacts | PersonalFacts
)"""


@dataclass(frozen=True)
class Kind:
    """`package` is the folder beside this file that checks it, and `since` the first version of the format with it.

    Only a kind with `distributions` may be about an instance that has them.
    """

    name: str
    package: str
    since: int = 1
    distributions: bool = False

    def check(self, module: Literal["exact", "symbolic", "smt"]) -> Callable[..., Facts]:
        """One engine's check. It is imported on first use, since NumPy, sympy and z3 are slow to load."""
        return import_module(f"verifier.kinds.{self.package}.{module}").check


KINDS = {
    kind.name: kind
    for kind in (
        Kind("curve", "sweep"),
        Kind("family", "sweep"),
        Kind("point", "sweep"),
        Kind("optimum", "optimum", since=2),
        Kind("bounds", "bounds", distributions=True),
        Kind("enclosure", "bounds", distributions=True),
        Kind("group-bounds", "groups", distributions=True),
        Kind("partition", "partition"),
        Kind("vertex-cover", "vertex_cover"),
        Kind("signed", "signed"),
        Kind("nash", "nash"),
        Kind("personal", "personal", since=3),
    )
}
