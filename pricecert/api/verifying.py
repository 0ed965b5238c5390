"""From a certificate to a result, by way of the verifier."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self, Unpack, overload

from pricecert.answers.question import Question
from pricecert.answers.rounding import at_least
from pricecert.api.instance import Instance, load
from pricecert.api.kinds import KINDS, answer_of, result_of
from pricecert.api.proving import checked
from pricecert.api.results.at_prices import EnclosureResult, PointResult, warn_if_widened
from pricecert.api.results.base import Result
from pricecert.api.results.best_price import BoundsResult, CurveResult, OptimumResult
from pricecert.api.solving import CheckKeywords
from pricecert.reading.options import Options
from pricecert.reading.values import Number, exact
from verifier import check
from verifier.check import DEFAULT_ENGINE, DEFAULT_TIMEOUT, Checking, Verified
from verifier.errors import InputError, Refuted, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.model.numbers import show

Checkable = PathLike | Result
About = Instance | PathLike | Iterable[Any]  # the last: a game's two matrices, or a NetworkX graph


class VerifyKeywords(CheckKeywords, total=False):
    instance: About | None
    gap: Number | None
    smtlib: PathLike | None


@dataclass(frozen=True)
class Subject:
    """What a certificate must be about: an instance or, for a reduction, its game or graph.

    Only the certificate's kind tells which of them a file holds, so it is read once that is known.
    """

    source: object
    load: Callable[[str], Instance] = load
    options: Callable[[], Options] = Options

    @cached_property
    def instance(self) -> Instance:
        source = self.source
        return self.load(os.fspath(source)) if isinstance(source, str | os.PathLike) else Instance.adopt(source)


@dataclass(frozen=True)
class Demands:
    """What a certificate must be, besides true: about this subject, of this kind, and within this gap."""

    subject: Subject | None = None
    kind: str | None = None
    gap: Fraction | None = None

    @classmethod
    def read(cls, subject: Subject | None, kind: str | None, gap: Number | None) -> Self:
        if kind is not None and kind not in KINDS:
            raise InputError(f"the kind is one of {', '.join(KINDS)}, not {quote(kind)}")
        allowed = None if gap is None else exact(gap, "the gap")
        if allowed is not None and not 0 <= allowed < 1:
            raise InputError(f"the gap must be at least 0 and below 1, not {show(allowed)}")
        return cls(subject, kind, allowed)


ANY = Demands()


def certify(certificate: Certificate, checking: Checking) -> Any:
    """The result of what one of our solvers made."""
    return result_of(answer_of(checked(certificate, checking), Question()))


def verify_file(path: Checkable, checking: Checking, demands: Demands = ANY) -> Result:
    """A result stands for its certificate, and keeps the name of its algorithm and its keys for money."""
    earlier = path._answer if isinstance(path, Result) else None
    certificate = path._answer.verified.certificate if isinstance(path, Result) else Certificate.open(path)
    asked = Question(has_cost=earlier.question.has_cost) if earlier else Question()
    if demands.kind not in (None, certificate.kind) and certificate.kind in KINDS:
        raise Refuted(f"the certificate is of the kind {certificate.kind!r}, not {demands.kind!r} as demanded")
    verified, matched = _verify_about(certificate, checking, demands.subject)
    answer = answer_of(verified, asked if demands.gap is None else replace(asked, gap=demands.gap))
    answer.matched, answer.algorithm = matched, earlier.algorithm if earlier else ""
    result: Result = result_of(answer)
    if demands.gap is not None and answer.open_gap > demands.gap:
        raise Refuted(
            f"the certificate is true, but leaves a gap of {at_least(answer.open_gap, 3)} or more, where "
            f"{show(demands.gap)} was demanded. It proves only this: {result.proved}"
        )
    return result


def _verify_about(certificate: Certificate, checking: Checking, subject: Subject | None) -> tuple[Verified, str | None]:
    """Also says what the subject turned out to be."""
    if subject is None:
        return check.verify(certificate, checking), None
    kind = KINDS.get(certificate.kind)  # the verifier refuses one that is unknown
    if kind is None or kind.require_subject is None:
        return check.verify(certificate, checking, subject.instance), "instance"
    matched = kind.require_subject(certificate, subject.source, subject.options())
    return check.verify(certificate, checking), matched


@overload
def verify(path: Checkable, *, kind: Literal["curve"], **others: Unpack[VerifyKeywords]) -> CurveResult: ...
@overload
def verify(path: Checkable, *, kind: Literal["bounds"], **others: Unpack[VerifyKeywords]) -> BoundsResult: ...
@overload
def verify(path: Checkable, *, kind: Literal["optimum"], **others: Unpack[VerifyKeywords]) -> OptimumResult: ...
@overload
def verify(path: Checkable, *, kind: Literal["point"], **others: Unpack[VerifyKeywords]) -> PointResult: ...
@overload
def verify(path: Checkable, *, kind: Literal["enclosure"], **others: Unpack[VerifyKeywords]) -> EnclosureResult: ...
@overload
def verify(path: Checkable, *, kind: str | None = ..., **others: Unpack[VerifyKeywords]) -> Result: ...
def verify(
    path: Checkable,
    *,
    instance: About | None = None,
    kind: str | None = None,
    gap: Number | None = None,
    engine: str = DEFAULT_ENGINE,
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
    smtlib: PathLike | None = None,
) -> Result:
    """Check a certificate of any kind: a file, or that of a result. Raises Refuted, Undecided or InputError.

    A true certificate is refuted too if it is not about `instance`, not of this `kind`, or leaves more than `gap` open.
    For a reduction, `instance` may be the game or the graph.
    """
    if not isinstance(path, str | bytes | os.PathLike | Result):
        raise InputError(f"expected a certificate's path or a result, not {quote(path)}")
    demands = Demands.read(None if instance is None else Subject(instance), kind, gap)
    result = verify_file(path, Checking(engine, timeout, executor, smtlib), demands)
    warn_if_widened(result)
    return result
