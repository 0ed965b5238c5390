"""The questions that z3 and cvc5 are asked about each kind."""

from collections.abc import Callable

from verifier.bounds import smt as bounds
from verifier.certificate import Certificate
from verifier.groups import smt as groups
from verifier.kinds import Facts
from verifier.nash import smt as nash
from verifier.optimum import smt as optimum
from verifier.partition import smt as partition
from verifier.prover import Sink
from verifier.signed import smt as signed
from verifier.sweep import smt as sweep
from verifier.vertex_cover import smt as vertex_cover

CHECKS: dict[str, Callable[[Certificate, Sink], Facts]] = {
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
