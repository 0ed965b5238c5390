"""Telling a certificate from a network file."""

import gzip
import re
import zlib
from pathlib import Path

from pricecert.reading.text import file_name
from verifier.files import PathLike

_HEADER_MARK = re.compile(rb'\s*\{.*"format"\s*:\s*"pricecert"')
_SNIFFED_BYTES = 2**20


def is_certificate(path: PathLike) -> bool:
    """By its first line, or by its name, so that a damaged one is still refused as a certificate."""
    if file_name(path).lower().endswith((".cert", ".cert.gz")):
        return True
    try:
        if not Path(path).is_file():  # a pipe can be read only once
            return False
        with open(path, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
            return bool(_HEADER_MARK.match(file.readline(_SNIFFED_BYTES)))
    except (OSError, EOFError, zlib.error):
        return False  # the network reader names the cause
