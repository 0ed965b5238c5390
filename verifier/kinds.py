"""The kinds of certificate, and the facts that checking them establishes."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:  # some need NumPy, which `import pricecert` must not wait for
    from verifier.bounds.walk import BoundsFacts, EnclosureFacts
    from verifier.groups.steps import GroupFacts
    from verifier.nash.claim import NashClaim
    from verifier.optimum.walk import OptimumFacts
    from verifier.partition.steps import PartitionFacts
    from verifier.signed.walk import SignedFacts
    from verifier.sweep.facts import CurveFacts, PointFacts
    from verifier.vertex_cover.walk import CoverFacts

KINDS = (
    "curve",
    "family",
    "point",
    "optimum",
    "bounds",
    "enclosure",
    "group-bounds",
    "partition",
    "vertex-cover",
    "signed",
    "nash",
)
Facts: TypeAlias = """(
    CurveFacts | PointFacts | BoundsFacts | EnclosureFacts | GroupFacts | PartitionFacts | CoverFacts | SignedFacts
    | NashClaim | OptimumFacts
)"""
