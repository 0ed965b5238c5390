"""The only way to a verified result: run a certificate through one or more engines."""

from concurrent.futures import Executor
from dataclasses import InitVar, dataclass
from importlib.util import find_spec
from typing import TypeVar

from verifier.coq import engine as coq
from verifier.coq.families import family_of
from verifier.errors import InputError, Refuted, Undecided, quote
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.format.progress import Progress, follow
from verifier.kinds.table import KINDS, Facts
from verifier.model.instance import Instance
from verifier.smt.prover import Exporter, Prover

ENGINES = ("exact", "coq", "sympy", "z3", "cvc5")
DEFAULT_TIMEOUT = 60.0
_SEAL = object()
_Shape = TypeVar("_Shape")


@dataclass(frozen=True)
class Checking:
    """How to check. `timeout` is in seconds for each SMT obligation."""

    engine: str = "exact"
    timeout: float = DEFAULT_TIMEOUT
    executor: Executor | None = None
    smtlib: PathLike | None = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        if self.engine not in (*ENGINES, "all"):
            raise InputError(f"the engine is one of {', '.join(ENGINES)} or all, not {quote(self.engine)}")
        if self.engine == "cvc5" and not find_spec("cvc5"):
            raise InputError("the cvc5 engine needs the cvc5 extra: pip install cvc5")
        if not isinstance(self.timeout, int | float) or not 0 < self.timeout <= 1_000_000:
            raise InputError("the time-out must be a positive number of seconds, at most 1,000,000")

    @property
    def engines(self) -> tuple[str, ...]:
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

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only verifier.check.verify makes a verified result")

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
    if instance is not None and (difference := certificate.stated.difference(instance)):
        raise Refuted(f"the certificate is for another instance than the one given: {difference}")
    if checking.smtlib is not None:
        with Exporter(checking.smtlib) as exporter:
            KINDS[certificate.kind].check("smt")(certificate, exporter)
    if checking.engine == "coq":
        family_of(certificate.kind)
    facts, notes, engines = [], [], list(checking.engines)
    # The Coq checker gives a verdict and no figures, so the exact engine runs before it.
    for engine in ("exact", "coq") if checking.engine == "coq" else checking.engines:
        if checking.progress:
            follow(certificate, engine, checking.progress)
        if engine != "coq":
            found, remarks = _run(engine, certificate, checking)
            facts.append(found)
            notes += [f"{engine}: {remark}" for remark in remarks]
        elif not _run_coq(certificate, optional=checking.engine == "all"):
            engines.remove(engine)
    certificate.records.on_read = None
    return Verified(_SEAL, certificate, facts[0], tuple(engines), tuple(notes))


def _run_coq(certificate: Certificate, optional: bool) -> bool:
    """Whether it reached a verdict. If it is optional, a kind or a size that it cannot take is passed over."""
    try:
        coq.check(certificate)
    except Undecided:
        if not optional:
            raise
        return False
    return True


def _run(engine: str, certificate: Certificate, checking: Checking) -> tuple[Facts, list[str]]:
    """Raises unless all of the certificate holds."""
    kind = KINDS[certificate.kind]
    if engine == "exact":
        return kind.check("exact")(certificate), []
    if engine == "sympy":
        return kind.check("symbolic")(certificate), []
    with Prover(engine, checking.timeout, checking.executor) as prover:
        facts = kind.check("smt")(certificate, prover)
    return facts, list(prover.notes)
