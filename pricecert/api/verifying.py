"""From a certificate to a result, by way of the verifier."""

from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, Self, Unpack, overload

from pricecert.api.instance import Instance
from pricecert.api.keywords import VerifyKeywords
from pricecert.api.proving import checked
from pricecert.api.results.base import Result
from pricecert.api.results.bounds import BoundsResult
from pricecert.api.results.curve import CurveResult, OptimumResult
from pricecert.api.results.enclosure import EnclosureResult, warn_if_widened
from pricecert.api.results.kinds import result_of
from pricecert.api.results.point import PointResult
from pricecert.reading.values import Number, exact
from pricecert.report.rounding import at_least
from verifier import check
from verifier.certificate import Certificate
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import InputError, Refuted, quote
from verifier.files import PathLike
from verifier.kinds import KINDS
from verifier.numbers import show


@dataclass(frozen=True)
class Demands:
    """What a certificate must be, besides true: about this instance, of this kind, and within this gap."""

    instance: Instance | None = None
    kind: str | None = None
    gap: Fraction | None = None

    @classmethod
    def read(cls, instance: Instance | None, kind: str | None, gap: Number | None) -> Self:
        if kind is not None and kind not in KINDS:
            raise InputError(f"the kind is one of {', '.join(KINDS)}, not {quote(kind)}")
        allowed = None if gap is None else exact(gap, "the gap")
        if allowed is not None and not 0 <= allowed < 1:
            raise InputError(f"the gap must be at least 0 and below 1, not {show(allowed)}")
        return cls(instance, kind, allowed)


ANY = Demands()


def certify(certificate: Certificate, checking: Checking) -> Result:
    """Check what one of our solvers made."""
    return result_of(checked(certificate, checking))


def verify_file(path: PathLike, checking: Checking, demands: Demands = ANY) -> Result:
    certificate = Certificate.open(path)
    if demands.kind not in (None, certificate.kind) and certificate.kind in KINDS:
        raise Refuted(f"the certificate is of the kind {certificate.kind!r}, not {demands.kind!r} as demanded")
    verified = check.verify(certificate, checking, demands.instance)
    if certificate.kind == "enclosure" and demands.gap is not None:
        result: Result = EnclosureResult(verified, demands.gap)
    else:
        result = result_of(verified)
    if demands.gap is not None and result._open_gap() > demands.gap:
        raise Refuted(
            f"the certificate is true, but leaves a gap of {at_least(result._open_gap(), 3)} or more, where "
            f"{show(demands.gap)} was demanded. It proves only this: {result.proved}"
        )
    result.instance_matched = demands.instance is not None
    return result


@overload
def verify(path: PathLike, *, kind: Literal["curve"], **others: Unpack[VerifyKeywords]) -> CurveResult: ...
@overload
def verify(path: PathLike, *, kind: Literal["bounds"], **others: Unpack[VerifyKeywords]) -> BoundsResult: ...
@overload
def verify(path: PathLike, *, kind: Literal["optimum"], **others: Unpack[VerifyKeywords]) -> OptimumResult: ...
@overload
def verify(path: PathLike, *, kind: Literal["point"], **others: Unpack[VerifyKeywords]) -> PointResult: ...
@overload
def verify(path: PathLike, *, kind: Literal["enclosure"], **others: Unpack[VerifyKeywords]) -> EnclosureResult: ...
@overload
def verify(path: PathLike, *, kind: str | None = ..., **others: Unpack[VerifyKeywords]) -> Result: ...
def verify(
    path: PathLike,
    *,
    instance: Instance | None = None,
    kind: str | None = None,
    gap: Number | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
    smtlib: PathLike | None = None,
) -> Result:
    """Check a certificate of any kind. Raises Refuted, Undecided or InputError.

    A true certificate is refuted too if it is not about `instance`, not of this `kind`, or leaves more than `gap` open.
    """
    demands = Demands.read(None if instance is None else Instance.adopt(instance), kind, gap)
    result = verify_file(path, Checking(engine, timeout, executor, smtlib), demands)
    warn_if_widened(result)
    return result
