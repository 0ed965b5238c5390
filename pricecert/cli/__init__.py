"""The command line. Each command is a module here with a function `run`, or with `SUBCOMMANDS`."""

import sys
from collections.abc import Sequence
from typing import NoReturn

from pricecert.cli.ending import run_and_report


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    words = list(sys.argv[1:] if arguments is None else arguments)

    def command() -> int:
        # Imported here, since Python itself would end with the code for "refuted" if a library were broken.
        from pricecert.cli.app import dispatch

        return dispatch(words or ["--help"])

    sys.exit(run_and_report(command, as_json="--json" in words))
