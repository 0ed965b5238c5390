"""Holding a reduction's certificate against the user's own game or graph, or against its gadget."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pricecert.reading.loading import read_instance
from pricecert.reading.options import Options
from pricecert.reading.problems import naming
from pricecert.reading.text import read_bytes
from verifier.errors import InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.model.instance import Instance


def bind(
    certificate: Certificate, source: object, options: Options, what: str, differs: Callable[[Any], str | None]
) -> str:
    """Returns `what` or "instance", whichever the source matches. `differs` reads it as the former."""
    with _rereadable(source) as source:
        instance = _as_instance(source, options)
        # A graph file may be an instance too, so the gadget is known by its agents.
        if instance is None or (instance is not source and set(instance.ids) != set(certificate.stated.ids)):
            try:
                if difference := differs(source):
                    raise Refuted(f"the certificate is for another {what} than the one given: {difference}")
                return what
            except InputError:
                if instance is None:
                    raise
    if difference := certificate.stated.difference(instance):
        raise Refuted(f"the certificate is for another instance than the one given: {difference}")
    return "instance"


def _as_instance(source: object, options: Options) -> Instance | None:
    if isinstance(source, str | os.PathLike):
        with suppress(InputError):
            return read_instance(source, replace(options, warn=lambda message: None)).instance
    return source if isinstance(source, Instance) else None


@contextmanager
def _rereadable(source: object) -> Iterator[object]:
    """A pipe can be read only once, so a copy stands in for it."""
    if not isinstance(source, str | os.PathLike) or os.path.isfile(source):
        yield source
        return
    with TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        with naming(os.fspath(source)):
            copy.write_bytes(read_bytes(source))
        try:
            yield copy
        except InputError as error:
            raise InputError(str(error).replace(str(copy), os.fspath(source))) from None
