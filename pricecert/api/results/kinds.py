"""The class of result for each kind of certificate."""

from collections.abc import Callable

from pricecert.api.results.base import Result
from pricecert.api.results.bounds import BoundsResult
from pricecert.api.results.curve import CurveResult, OptimumResult
from pricecert.api.results.enclosure import EnclosureResult
from pricecert.api.results.family import FamilyResult
from pricecert.api.results.group_bounds import GroupBoundsResult
from pricecert.api.results.nash import NashResult
from pricecert.api.results.partition import PartitionResult
from pricecert.api.results.point import PointResult
from pricecert.api.results.signed import SignedResult
from pricecert.api.results.vertex_cover import VertexCoverResult
from verifier.check import Verified

_CLASSES: dict[str, Callable[[Verified], Result]] = {
    "curve": CurveResult,
    "optimum": OptimumResult,
    "point": PointResult,
    "family": FamilyResult,
    "bounds": BoundsResult,
    "enclosure": EnclosureResult,
    "group-bounds": GroupBoundsResult,
    "partition": PartitionResult,
    "vertex-cover": VertexCoverResult,
    "signed": SignedResult,
    "nash": NashResult,
}


def result_of(verified: Verified) -> Result:
    return _CLASSES[verified.certificate.kind](verified)
