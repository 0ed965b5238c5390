"""Where a command's answer goes: its output files, and the terminal."""

import os
from collections.abc import Iterable

from pricecert.api.results.base import Result
from pricecert.cli.terminal import say, say_json, warn
from verifier.errors import InputError
from verifier.format.files import is_stream, require_writable


def check_output(path: str | None, *inputs: str | None) -> None:
    check_outputs([path], *inputs)


def check_outputs(paths: Iterable[str | None], *inputs: str | None) -> None:
    """Refuse, before any work, an output file that cannot be written, or would replace an input or another output."""
    taken = set()
    for path in (path for path in paths if path is not None):
        require_writable(path)
        for source in filter(None, inputs):
            if os.path.isfile(path) and os.path.exists(source) and os.path.samefile(path, source):
                raise InputError(f"{path}: this is an input file; choose another name for the output")
        if (place := os.path.normcase(os.path.realpath(path))) in taken and not is_stream(path):
            raise InputError(f"{path}: two outputs would go to this file; they need a name each")
        taken.add(place)


def deliver(result: Result, as_json: bool, certificate: str | None = None) -> None:
    if certificate is not None:
        try:
            result.save(certificate)
        except InputError as error:  # as on a full disk, which need not cost the answer too
            raise InputError(f"{error}. This was proved: {result.proved}") from None
    if as_json:
        say_json(result.to_dict())
    else:
        say("\n".join(map(str, [*result._lines(), *([f"Certificate: {certificate}"] if certificate else [])])))
    for warning in result.warnings:
        warn(warning)
