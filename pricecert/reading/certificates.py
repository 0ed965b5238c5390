"""A certificate as INPUT: it stands for the instance that it states."""

import gzip
import os
import re
import tempfile
import zlib
from pathlib import Path

from pricecert.reading.options import Options
from pricecert.reading.text import file_name
from verifier.errors import InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.format.files import PathLike
from verifier.model.instance import Instance
from verifier.model.terms import PLAIN

_HEADER_MARK = re.compile(rb'\s*\{.*"format"\s*:\s*"pricecert"')
_SNIFFED_BYTES = 2**20


def starts_certificate(data: bytes) -> bool:
    return bool(_HEADER_MARK.match(data, 0, _SNIFFED_BYTES))


def is_certificate(path: PathLike) -> bool:
    """By its first line, or by its name, so that a damaged one is still refused as a certificate."""
    if file_name(path).lower().endswith((".cert", ".cert.gz")):
        return True
    try:
        if not Path(path).is_file():  # a pipe can be read only once
            return False
        with open(path, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
            return starts_certificate(file.readline(_SNIFFED_BYTES))
    except (OSError, EOFError, zlib.error):
        return False  # the network reader names the cause


def stated_instance(path: str, options: Options, piped: bytes = b"") -> Instance:
    """Only the instance is read, so nothing is verified. `piped` is what has been read from a pipe already."""
    with tempfile.TemporaryDirectory() as folder:
        name = os.path.join(folder, "piped") if piped else path
        if piped:
            Path(name).write_bytes(piped)
        try:
            certificate = Certificate.open(name)
            terms = certificate.terms
        except (InputError, Refuted) as error:  # no claim is being judged, so a damaged file is bad input
            raise InputError(str(error).replace(name, path)) from None
    if terms != PLAIN:
        left = ", ".join(terms.fields()).replace("among", "price list")
        options.warn_about(path, f"only the certificate's instance is read, not its {left}")
    return certificate.stated
