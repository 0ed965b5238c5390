"""The only way to a verified result: run a certificate through one or more engines."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import InitVar, dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from verifier.certificate import Certificate
from verifier.errors import InputError, Refuted, quote
from verifier.files import PathLike
from verifier.instance import Instance
from verifier.prover import Exporter, Prover

# Each package has the modules `exact`, `symbolic` and `smt`. Their `check` takes the certificate (in `smt`
# also a Prover), raises unless all of it holds, and returns the facts that it established.
KINDS = {
    "curve": "verifier.sweep",
    "family": "verifier.sweep",
    "point": "verifier.sweep",
    "bounds": "verifier.bounds",
    "enclosure": "verifier.bounds",
    "group-bounds": "verifier.groups",
    "partition": "verifier.partition",
    "vertex-cover": "verifier.vertex_cover",
    "signed": "verifier.signed",
    "nash": "verifier.nash",
}
ENGINES = ("exact", "sympy", "z3", "cvc5")
DEFAULT_TIMEOUT = 60.0
_SEAL = object()


@dataclass(frozen=True)
class Checking:
    """How to check. `timeout` is in seconds for each SMT obligation."""

    engine: str = "exact"
    timeout: float = DEFAULT_TIMEOUT
    executor: Executor | None = None
    smtlib: PathLike | None = None
    progress: Callable[[str], None] | None = None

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
    facts: Any
    engines: tuple[str, ...]
    notes: tuple[str, ...]

    def __post_init__(self, seal: object) -> None:
        if seal is not _SEAL:
            raise TypeError("only verifier.check.verify makes a verified result")


def verify(certificate: Certificate, checking: Checking | None = None, instance: Instance | None = None) -> Verified:
    """Check the certificate and, if `instance` is given, that it is about that instance."""
    checking = checking or Checking()
    if certificate.kind not in KINDS:
        raise InputError(f"{certificate.header.where}: unknown kind of certificate {quote(certificate.kind)}")
    if instance is not None and (difference := certificate.stated.difference(instance)):
        raise Refuted(f"the certificate is for another instance than the one given: {difference}")
    package = KINDS[certificate.kind]
    if checking.smtlib is not None:
        with Exporter(checking.smtlib) as exporter:
            import_module(f"{package}.smt").check(certificate, exporter)
    facts, notes = [], []
    for engine in checking.engines:
        _report_progress(certificate, engine, checking.progress)
        if engine in ("z3", "cvc5"):
            with Prover(engine, checking.timeout, checking.executor) as prover:
                facts.append(import_module(f"{package}.smt").check(certificate, prover))
            notes += [f"{engine}: {note}" for note in prover.notes]
        else:
            module = "exact" if engine == "exact" else "symbolic"
            facts.append(import_module(f"{package}.{module}").check(certificate))
    certificate.records.on_read = None
    return Verified(_SEAL, certificate, facts[0], checking.engines, tuple(notes))


def _report_progress(certificate: Certificate, engine: str, progress: Callable[[str], None] | None) -> None:
    if progress:
        certificate.records.on_read = lambda index: progress(f"{engine} engine, record {index + 1:,}")
