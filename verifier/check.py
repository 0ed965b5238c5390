"""The only way to a verified result: run a certificate through one or more engines."""

from concurrent.futures import Executor
from dataclasses import InitVar, dataclass, replace
from enum import Enum, auto
from importlib.util import find_spec
from typing import TypeVar

from verifier.coq import engine as coq
from verifier.coq.estimate import Sizes, is_quick
from verifier.errors import InputError, Refuted, Undecided, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.format.progress import Progress, follow
from verifier.kinds.table import KINDS, Facts
from verifier.model.instance import Instance
from verifier.model.numbers import decimal_text
from verifier.smt.prover import Exporter, Prover

ENGINES = ("exact", "coq", "sympy", "z3", "cvc5")
DEFAULT_ENGINE = "auto"  # of the front door
DEFAULT_TIMEOUT = 60.0
_SEAL = object()
_Shape = TypeVar("_Shape")


class CoqRun(Enum):
    """What became of the Coq checker."""

    ACCEPTED = auto()
    NOT_ASKED = auto()
    TOO_SLOW = auto()
    UNDECIDED = auto()


@dataclass(frozen=True)
class Checking:
    """How to check. `timeout` is in seconds for each SMT obligation.

    The engine `auto` is the exact engine, and the Coq checker too where that is quick.
    """

    engine: str = "exact"
    timeout: float = DEFAULT_TIMEOUT
    executor: Executor | None = None
    smtlib: PathLike | None = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        if self.engine not in ("auto", *ENGINES, "all"):
            raise InputError(f"the engine is one of auto, {', '.join(ENGINES)} or all, not {quote(self.engine)}")
        if self.engine == "cvc5" and not find_spec("cvc5"):
            raise InputError("the cvc5 engine needs the cvc5 extra: pip install cvc5")
        if not isinstance(self.timeout, int | float) or not 0 < self.timeout <= 1_000_000:
            raise InputError("the time-out must be a positive number of seconds, at most 1,000,000")

    @property
    def secondary(self) -> "Checking":
        """For the proofs beside an answer's own. They may be many, so `auto` spends no time on the Coq checker."""
        return replace(self, engine="exact") if self.engine == "auto" else self

    @property
    def engines(self) -> tuple[str, ...]:
        """Those that a verdict names."""
        if self.engine == "auto":
            return ("exact",)
        if self.engine != "all":
            return (self.engine,)
        return tuple(engine for engine in ENGINES if engine != "cvc5" or find_spec("cvc5"))


@dataclass(frozen=True)
class Verified:
    """A certificate that every engine in `engines` accepted. `notes` say how, where that varies."""

    seal: InitVar[object]
    certificate: Certificate
    facts: Facts
    engines: tuple[str, ...]
    notes: tuple[str, ...]
    coq_run: CoqRun

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only verifier.check.verify makes a verified result")

    @property
    def coq_checked(self) -> bool:
        """Whether the Coq checker accepted it, and proved the very figures that `facts` lead with."""
        return self.coq_run is CoqRun.ACCEPTED

    @property
    def checkers(self) -> tuple[str, ...]:
        """`engines`, and the Coq checker too where `auto` ran it."""
        return tuple(dict.fromkeys([*self.engines, "coq"])) if self.coq_checked else self.engines

    def facts_of(self, shape: type[_Shape]) -> _Shape:
        """The facts, for a caller that knows the kind."""
        if not isinstance(self.facts, shape):
            raise TypeError(f"a certificate of kind {self.certificate.kind!r} has no {shape.__name__}")
        return self.facts


def verify(certificate: Certificate, checking: Checking | None = None, instance: Instance | None = None) -> Verified:
    """Check the certificate and, if `instance` is given, that it is about that instance."""
    checking = checking or Checking()
    if certificate.kind not in KINDS:
        raise InputError(f"{certificate.header.where}: unknown kind of certificate {quote(certificate.kind)}")
    certificate.require_version(KINDS[certificate.kind].since)
    if not KINDS[certificate.kind].distributions:
        certificate.stated.require_intervals(f"a certificate of kind {quote(certificate.kind)}")
    if instance is not None:
        require_about(certificate, instance)
    if checking.smtlib is not None:
        with Exporter(checking.smtlib) as exporter:
            KINDS[certificate.kind].check("smt")(certificate, exporter)
    # The figures are read by the first of the other engines, so one runs even if only the Coq checker is asked for.
    others = [engine for engine in checking.engines if engine != "coq"] or ["exact"]
    try:
        runs = [_run(engine, certificate, checking) for engine in others]
        facts = runs[0][0]
        coq_run = _run_coq(certificate, facts, checking)
    finally:
        certificate.records.on_read = None
    engines = tuple(engine for engine in checking.engines if engine != "coq" or coq_run is CoqRun.ACCEPTED)
    notes = tuple(f"{engine}: {note}" for engine, (_, said) in zip(others, runs, strict=True) for note in said)
    return Verified(_SEAL, certificate, facts, engines, notes, coq_run)


def require_about(certificate: Certificate, instance: Instance) -> None:
    """Refutes a certificate of another instance, with the first difference."""
    if difference := certificate.stated.difference(instance):
        factor = certificate.stated.weight_factor(instance)
        if factor is not None and factor != 1:
            scale = decimal_text(factor)
            difference += f". Every weight is off by one factor: add --scale {scale}, or multiply your --scale by that"
        raise Refuted(f"the certificate is for another instance than the one given: {difference}")


def sizes_of(certificate: Certificate, facts: object = None) -> Sizes:
    """What the Coq checker's time depends on."""
    instance = certificate.stated
    opening, records = map(len, certificate.opening()), certificate.records.lines()
    summands = getattr(facts, "summands", 0)
    bands = sum(len(distribution.bands) for distribution in instance.distributions)
    return Sizes(certificate.kind, len(instance), len(instance.codes), opening, records, summands, bands)


def _run_coq(certificate: Certificate, facts: Facts, checking: Checking) -> CoqRun:
    """Unless it was asked for by name, what it cannot take is passed over."""
    if checking.engine not in ("auto", "coq", "all"):
        return CoqRun.NOT_ASKED
    if checking.engine == "auto" and not is_quick(sizes_of(certificate, facts)):
        return CoqRun.TOO_SLOW
    if checking.progress:
        checking.progress("coq engine")
    try:
        proved = coq.check(certificate).headlines
    except Undecided:
        if checking.engine == "coq":
            raise
        return CoqRun.UNDECIDED
    for name, figure in facts.headlines().items():
        if name not in proved or proved[name] != figure:  # the engines read one file in two ways, which is no verdict
            raise RuntimeError(f"the figure {name!r} that would be shown is not the one that the Coq checker proved")
    return CoqRun.ACCEPTED


def _run(engine: str, certificate: Certificate, checking: Checking) -> tuple[Facts, list[str]]:
    """Raises unless all of the certificate holds."""
    kind = KINDS[certificate.kind]
    if checking.progress:
        follow(certificate, engine, checking.progress)
    if engine == "exact":
        return kind.check("exact")(certificate), []
    if engine == "sympy":
        return kind.check("symbolic")(certificate), []
    with Prover(engine, checking.timeout, checking.executor) as prover:
        facts = kind.check("smt")(certificate, prover)
    return facts, list(prover.notes)
