"""The exit code of a command, however it ends. Only a refutation gives 1."""

import os
import signal
import socket
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from pricecert.cli.terminal import PipeClosed, guarded_streams, say, say_json, tell
from verifier.errors import InputError, Refuted, Undecided

EXIT_CODES = {"verified": 0, "passed": 0, "refuted": 1, "undecided": 3}
WRONG_INPUT, OUR_FAULT, SIGNALLED, PIPE_CLOSED = 2, 4, 128, 141
_STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_CLEANUP_SECONDS = 3.0


def give_verdict(fields: dict[str, Any], text: str, as_json: bool) -> int:
    """Print it in one of its two forms, and return its exit code."""
    if as_json:
        say_json(fields)
    else:
        say(text)
    return EXIT_CODES[fields["verdict"]]


def run_and_report(command: Callable[[], int], as_json: bool) -> int:
    """A command ends otherwise than with 0 by returning a code or by raising."""
    signals: list[int] = []

    def interrupted(*notes: str) -> int:
        code = SIGNALLED + (signals[0] if signals else signal.SIGINT)
        return _failure(code, ". ".join(["interrupted; nothing is claimed", *notes]), as_json)

    with guarded_streams():
        try:
            with _stopped_by(signals, interrupted):
                return _verdict_of(command, as_json)
        except BaseException as error:
            if signals or isinstance(error, KeyboardInterrupt):  # a library may have turned it into another error
                return interrupted(*getattr(error, "__notes__", ()))
            return _explained(error, as_json)


def _verdict_of(command: Callable[[], int], as_json: bool) -> int:
    try:
        return command()
    except (Refuted, Undecided) as error:
        verdict, reason = "refuted" if isinstance(error, Refuted) else "undecided", str(error)
    except MemoryError:
        verdict, reason = "undecided", "out of memory"
    return give_verdict({"verdict": verdict, "reason": reason}, f"{verdict.capitalize()}: {_one_line(reason)}", as_json)


def _one_line(message: str) -> str:
    """A message names files, and a name with a line break could forge a verdict."""
    return message.replace("\n", "\\n")


def _explained(error: BaseException, as_json: bool) -> int:
    if isinstance(error, PipeClosed | BrokenPipeError):
        return PIPE_CLOSED
    if isinstance(error, InputError):
        return _failure(WRONG_INPUT, str(error), as_json)
    if hasattr(error, "format_message"):  # a usage error; Typer does not export the class
        return _failure(WRONG_INPUT, f"{error.format_message()} See --help.", as_json)
    if os.environ.get("PRICECERT_DEBUG"):
        traceback.print_exception(error)
    cause = f"our own fault ({type(error).__name__}: {error}); PRICECERT_DEBUG=1 shows the traceback"
    return _failure(OUR_FAULT, cause, as_json)


def _failure(code: int, message: str, as_json: bool) -> int:
    tell(f"Error: {_one_line(message)}")
    if as_json:
        with suppress(PipeClosed, InputError):
            say_json({"error": message})
    return code


@contextmanager
def _stopped_by(signals: list[int], report: Callable[[], int]) -> Iterator[None]:
    """The first signal to stop is raised as Ctrl-C is, and later ones leave its cleanup alone. `signals` notes them.

    Python raises nothing inside a library's long call, so a thread ends the process if the block is not left in time.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    left, (hearing, ringing) = threading.Event(), socket.socketpair()

    def stop(number: int, _: object) -> None:
        signals.append(number)
        if len(signals) == 1:
            raise KeyboardInterrupt

    def watch() -> None:
        with hearing:
            while heard := hearing.recv(1):
                if heard[0] in _STOPS and not left.wait(_CLEANUP_SECONDS):
                    signals.append(heard[0])
                    os._exit(report())

    threading.Thread(target=watch, daemon=True).start()
    ringing.setblocking(False)
    earlier_bell = signal.set_wakeup_fd(ringing.fileno())
    earlier = {number: signal.signal(number, stop) for number in _STOPS if signal.getsignal(number) != signal.SIG_IGN}
    try:
        yield
    finally:
        left.set()
        for number, handler in earlier.items():
            signal.signal(number, handler)
        signal.set_wakeup_fd(earlier_bell)
        ringing.close()
