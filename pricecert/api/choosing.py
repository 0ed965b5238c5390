"""The seller picks the groups as well as their prices."""

from fractions import Fraction

from algorithms.partition.certificates import choose
from pricecert.api.instance import Instance
from pricecert.api.proving import checked
from pricecert.api.results.partition import PartitionResult
from verifier.check import Checking
from verifier.errors import InputError
from verifier.kinds.partition.walk import MAX_GROUPS


def choose_partition(
    instance: Instance, count: int, optimistic: bool, epsilon: Fraction | None, checking: Checking
) -> PartitionResult:
    """At most `count` groups; any that the instance names are ignored. `epsilon` is above 0 and below 1."""
    if not 1 <= count <= MAX_GROUPS:
        raise InputError(f"the number of groups to choose must be from 1 to {MAX_GROUPS:,}")
    certificate, on_z3s_word = choose(instance, count, optimistic, epsilon, progress=checking.progress)
    result = PartitionResult(checked(certificate, checking))
    if on_z3s_word and result.optimality is None:
        result.optimality = "z3"  # only this run heard z3's answer; a certificate cannot attest it
    return result
