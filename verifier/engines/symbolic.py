"""The sympy engine's check of each kind."""

from collections.abc import Callable

from verifier.bounds import symbolic as bounds
from verifier.certificate import Certificate
from verifier.groups import symbolic as groups
from verifier.kinds import Facts
from verifier.nash import symbolic as nash
from verifier.optimum import symbolic as optimum
from verifier.partition import symbolic as partition
from verifier.signed import symbolic as signed
from verifier.sweep import symbolic as sweep
from verifier.vertex_cover import symbolic as vertex_cover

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
