"""Where a command's answer goes: its output files, and the terminal."""

import os
import shlex
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pricecert.api.results.base import Result
from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import CheckOptions, as_typed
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


def provenance(path: str, network: NetworkOptions, options: dict[str, Any]) -> tuple[dict[str, str], str]:
    """For a page: the input files by their roles, and the network's and these `options` as typed, without folders."""
    roles = {"Input": path, "Agent table": network.agents, "Survey": network.survey}
    reading = {name: Path(value).name if value in network.files else value for name, value in vars(network).items()}
    words = as_typed(reading, NetworkOptions) + as_typed(options, CheckOptions)
    return {role: file for role, file in roles.items() if file}, shlex.join(words)


def deliver(result: Result, as_json: bool, certificate: str | None = None, report: str | None = None) -> None:
    """It saves the `certificate`, and only names the `report`."""
    if certificate is not None:
        try:
            result.save(certificate)
        except InputError as error:  # as on a full disk, which need not cost the answer too
            raise InputError(f"{error}. This was proved: {result.proved}") from None
    if as_json:
        say_json(result.to_dict() | ({"report": report} if report else {}))
    else:
        files = [f"{name}: {path}" for name, path in (("Certificate", certificate), ("Report", report)) if path]
        say("\n".join(map(str, [*result._lines(), *files])))
    for warning in result.warnings:
        warn(warning)
