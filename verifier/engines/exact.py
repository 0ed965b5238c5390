"""The exact engine's check of each kind."""

from collections.abc import Callable

from verifier.certificate import Certificate
from verifier.kinds import Facts
from verifier.nash import exact as nash
from verifier.partition import exact as partition
from verifier.signed import exact as signed
from verifier.sweep import exact as sweep
from verifier.vertex_cover import exact as vertex_cover


# These three need NumPy. Every other kind is checked with the standard library alone.
def _bounds(certificate: Certificate) -> Facts:
    from verifier.bounds import exact

    return exact.check(certificate)


def _groups(certificate: Certificate) -> Facts:
    from verifier.groups import exact

    return exact.check(certificate)


def _optimum(certificate: Certificate) -> Facts:
    from verifier.optimum import exact

    return exact.check(certificate)


CHECKS: dict[str, Callable[[Certificate], Facts]] = {
    "curve": sweep.check,
    "family": sweep.check,
    "point": sweep.check,
    "optimum": _optimum,
    "bounds": _bounds,
    "enclosure": _bounds,
    "group-bounds": _groups,
    "partition": partition.check,
    "vertex-cover": vertex_cover.check,
    "signed": signed.check,
    "nash": nash.check,
}
