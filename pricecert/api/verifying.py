"""From a certificate to a result, by way of the verifier."""

from concurrent.futures import Executor

from pricecert.api.instance import Instance
from pricecert.api.results import result_of
from pricecert.api.results.base import Result
from verifier import check
from verifier.certificate import Certificate
from verifier.check import DEFAULT_TIMEOUT, Checking
from verifier.errors import Error, Refuted
from verifier.files import PathLike


class Fault(Error):
    """One of our own solvers made a certificate that does not check."""


def certify(certificate: Certificate, checking: Checking) -> Result:
    """Check what one of our solvers made."""
    try:
        return result_of(check.verify(certificate, checking))
    except Refuted as error:
        raise Fault(f"the verifier refused our own solver's certificate: {error}") from error


def verify_file(path: PathLike, checking: Checking, instance: Instance | None = None) -> Result:
    return result_of(check.verify(Certificate.open(path), checking, instance))


def verify(
    path: PathLike,
    *,
    instance: Instance | None = None,
    engine: str = "exact",
    timeout: float = DEFAULT_TIMEOUT,
    executor: Executor | None = None,
    smtlib: PathLike | None = None,
) -> Result:
    """Check a certificate of any kind and, if `instance` is given, that it is about that instance.

    Raises Refuted, Undecided or InputError.
    """
    checking = Checking(engine, timeout, executor, smtlib)
    return verify_file(path, checking, None if instance is None else Instance.adopt(instance))
