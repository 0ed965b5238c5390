"""The command line. Each command is a module here with a function `run`, or with `SUBCOMMANDS`."""

import gc
import sys
from collections.abc import Sequence
from typing import NoReturn

from pricecert.cli.ending import run_and_report

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Python's 700 costs a short run a tenth of its time, for little garbage


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    words = list(sys.argv[1:] if arguments is None else arguments)

    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    def command() -> int:
        # Imported here, since Python itself would end with the code for "refuted" if a library were broken.
        from pricecert.cli.app import dispatch

        return dispatch(words or ["--help"])

    sys.exit(run_and_report(command, as_json="--json" in words))
