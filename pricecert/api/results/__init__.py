"""What users get back: a verified certificate, with the figures that it proves."""

from importlib import import_module

from pricecert.api.results.base import Result
from verifier.check import Verified

# kind of certificate → (module in this package, class)
_CLASSES = {
    "curve": ("curve", "CurveResult"),
    "point": ("point", "PointResult"),
    "family": ("family", "FamilyResult"),
    "bounds": ("bounds", "BoundsResult"),
    "enclosure": ("enclosure", "EnclosureResult"),
    "group-bounds": ("group_bounds", "GroupBoundsResult"),
    "partition": ("partition", "PartitionResult"),
    "vertex-cover": ("vertex_cover", "VertexCoverResult"),
    "signed": ("signed", "SignedResult"),
    "nash": ("nash", "NashResult"),
}


def result_of(verified: Verified) -> Result:
    module, name = _CLASSES[verified.certificate.kind]
    return getattr(import_module(f"{__name__}.{module}"), name)(verified)
