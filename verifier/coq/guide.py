"""Untrusted: follows the lines that the kernel reads, supplies its hints, and words its refusals."""

import os
import sys
import zlib
from collections.abc import Callable
from gzip import BadGzipFile
from typing import Any, Self

from verifier.coq.form import Form
from verifier.coq.hints import Hints
from verifier.coq.statement import need, parse_record
from verifier.coq.views import Fields
from verifier.errors import InputError, Refuted, Undecided, quote

MAX_LINE_BYTES = 2**28
USAGE = "Usage: python check.py CERT\nExit codes: 0 verified, 1 refuted, 2 wrong input, 3 undecided, 4 our own fault."
# What a field of the wrong shape raises, wherever it is first used.
MALFORMED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
ENDINGS = {Refuted: (1, "Refuted"), InputError: (2, "Error"), Undecided: (3, "Undecided")}


class Guide:
    """`record` is the guide's own copy of the last line, so that nothing here can change what the kernel reads."""

    def __init__(self, name: str = "") -> None:
        self.name, self.line, self.form = name, 0, Form()
        self.record: Fields = {}

    @classmethod
    def of_program(cls, arguments: list[str]) -> Self:
        if len(arguments) != 1 or arguments[0] in ("-h", "--help"):
            print(USAGE, file=sys.stderr)
            sys.exit(2)
        return cls(arguments[0])

    def see(self, line: bytes) -> Any:
        self.line += 1
        if len(line) > MAX_LINE_BYTES:
            raise InputError(f"past the limit of {MAX_LINE_BYTES:,} bytes in a line")
        try:
            record = parse_record(line)
            need(type(record) is dict and type(record.get("type")) is str, 'expected an object with a "type"')
        except (ValueError, RecursionError) as error:
            raise InputError(f"not a certificate record: {getattr(error, 'msg', error)}") from None
        self.record = record
        self.form.check(record)

    def hints(self, setting: Any, state: Any, step: Callable[..., Any]) -> Hints:
        return Hints(self.form.header["kind"], setting, state, step)

    def refusal(self, failure: BaseException) -> BaseException:
        """The failure as one of our errors, with its place. One that is our own fault stays as it is."""
        line = self.line + isinstance(failure, StopIteration | EOFError | zlib.error | BadGzipFile)
        place = f"{self.name}, line {line}" if self.name else f"line {line}"
        if isinstance(failure, StopIteration) and not self.line:
            return InputError(f"{place}: the file is empty, not a certificate")
        if isinstance(failure, StopIteration):
            return Refuted(f"{place}: the certificate ends before its conclusion")
        if isinstance(failure, EOFError | zlib.error | BadGzipFile):
            return InputError(f"{place}: the gzip data is cut off or damaged")
        if isinstance(failure, OSError) and not self.line:
            return InputError(f"{self.name}: cannot read: {failure.strerror}")
        if isinstance(failure, InputError):
            return InputError(f"{place}: {failure}")
        if isinstance(failure, MALFORMED):
            cause = str(failure)[:200]
            if isinstance(failure, KeyError):
                cause = f"{cause} is missing"
            elif not isinstance(failure, ValueError):
                cause = f"a field has the wrong form ({cause})"
            return Refuted(f"{place} ({quote(self.record.get('type', ''))[1:-1]}): {cause}")
        return Undecided("out of memory") if isinstance(failure, MemoryError) else failure

    def report(self, failure: BaseException) -> int:
        """Prints the refusal, and returns the program's exit code."""
        if isinstance(failure, BrokenPipeError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        if isinstance(failure, KeyboardInterrupt):
            print("Error: interrupted; nothing is claimed", file=sys.stderr)
            return 130
        error = self.refusal(failure)
        code, word = ENDINGS.get(type(error), (4, f"Error: our own fault: {type(error).__name__}"))  # type: ignore
        text = f"{word}: {error}".encode("ascii", "backslashreplace").decode()
        print(text, file=sys.stdout if code in (1, 3) else sys.stderr)
        return code
