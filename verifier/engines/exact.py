"""The exact engine's check of each kind."""

from collections.abc import Callable

from verifier.bounds import exact as bounds
from verifier.certificate import Certificate
from verifier.groups import exact as groups
from verifier.kinds import Facts
from verifier.nash import exact as nash
from verifier.optimum import exact as optimum
from verifier.partition import exact as partition
from verifier.signed import exact as signed
from verifier.sweep import exact as sweep
from verifier.vertex_cover import exact as vertex_cover

CHECKS: dict[str, Callable[[Certificate], Facts]] = {
    "curve": sweep.check,
    "family": sweep.check,
    "point": sweep.check,
    "optimum": optimum.check,
    "bounds": bounds.check,
    "enclosure": bounds.check,
    "group-bounds": groups.check,
    "partition": partition.check,
    "vertex-cover": vertex_cover.check,
    "signed": signed.check,
    "nash": nash.check,
}
