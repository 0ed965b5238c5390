"""Exit codes that a script can trust: of `pricecert`, and of check.py."""

import os
import re
import signal
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress

import pytest

from pricecert.cli import checker, convert, instance_output, main
from pricecert.cli.network import NetworkOptions
from tests.helpers.support import CASES, EXAMPLES, SAMPLES
from verifier.coq.standalone import main as check

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's devices and signals")
JUMP, CURVE = str(CASES / "jump.json"), str(SAMPLES / "v1" / "curve.cert")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def code_of(words):
    with pytest.raises(SystemExit) as end:
        sys.exit(check(words[1:])) if words[0] == "check.py" else main(words)
    return end.value.code


@pytest.mark.parametrize("command", ["verify", "check.py"])
@pytest.mark.parametrize(("lines", "code"), [(4, 1), (0, 2)])
def test_the_name_of_a_file_forges_no_line(capsys, tmp_path, command, lines, code):
    name = "a\r\x1b[2K\nVerified: all is well\x1b[8m"
    with open(CURVE) as whole:
        (tmp_path / name).write_text("".join(whole.readlines()[:lines]))
    assert code_of([command, name]) == code
    output = "".join(capsys.readouterr())
    assert output.removesuffix("\n").isprintable() and r"a\r\x1b[2K\nVerified" in output


def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return open(writing, "w")


def full_disk():
    return open("/dev/full", "w")


@pytest.mark.parametrize(("output", "code"), [(closed_pipe, 141), (full_disk, 2), (suppress, 0)])
@pytest.mark.parametrize(
    "words", [["verify", CURVE], ["verify", CURVE, "--json"], ["convert", JUMP], ["diff", "-h"], ["check.py", CURVE]]
)
def test_an_answer_that_cannot_be_printed_is_no_refutation(capsys, words, output, code):
    with output() as stream, redirect_stdout(stream):  # `suppress` gives None, as a descriptor that was never open does
        assert code_of(words) == code
    assert ("standard output: cannot write: No space" in capsys.readouterr().err) == (code == 2)


@pytest.mark.parametrize("errors", [closed_pipe, full_disk, suppress])
@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["verify", CURVE, "--jobs", "2"], 0),  # it warns
        (["verify", CURVE, "--kind", "point"], 1),
        (["verify", "missing"], 2),
        (["check.py", "missing"], 2),
    ],
)
def test_without_standard_error_a_run_keeps_its_code(capsys, errors, words, code):
    with errors() as stream, redirect_stderr(stream):
        assert code_of(words) == code
    assert not re.search("Error|Warning", capsys.readouterr().out)


@pytest.mark.parametrize("crash", [SystemExit(1), EOFError(), GeneratorExit()])
def test_a_crash_is_our_fault_even_with_its_traceback(cli, monkeypatch, crash):
    def planted(*_):
        raise crash

    monkeypatch.setattr(convert, "instance_text", planted)
    monkeypatch.setenv("PRICECERT_DEBUG", "1")
    run = cli("convert", JUMP, "--json")
    assert run.code == 4 and "in planted" in run.err and "our own fault" in run.json["error"]


def test_a_broken_installation_refutes_nothing(cli, monkeypatch, tmp_path):
    (tmp_path / "check.py").write_text(checker.program().partition("# ======== verifier/coq/")[0], "utf-8")
    run = subprocess.run([sys.executable, "-I", "-S", "check.py", CURVE], capture_output=True, text=True, check=False)
    assert run.returncode == 4 and "must be whole" in run.stderr
    monkeypatch.setitem(sys.modules, "pricecert.cli.app", None)
    assert cli("verify", CURVE).code == 4


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_while_a_file_is_written_leaves_the_old_file(cli, monkeypatch, tmp_path, name):
    def text(_):
        yield "half"
        try:
            signal.raise_signal(number)
        finally:
            signal.raise_signal(number)  # `timeout` sends two

    number = getattr(signal, name)
    earlier = signal.signal(number, signal.SIG_DFL)
    monkeypatch.setattr(instance_output, "instance_text", text)
    (tmp_path / "a.json").write_text("old")
    run = cli("convert", JUMP, "-o", "a.json", "--json")
    assert signal.signal(number, earlier) == signal.SIG_DFL
    assert (run.code, run.json) == (128 + number, {"error": "interrupted; nothing is claimed"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.json", "old")]


STUCK = """
import hashlib, os, threading
from pricecert.cli import ending
ending._CLEANUP_SECONDS = 0.01
def command():
    threading.Timer(0.05, os.kill, (os.getpid(), 15)).start()
    hashlib.pbkdf2_hmac("sha256", b"", b"", 2**30)
ending.run_and_report(command, False)
"""


def test_a_signal_ends_a_long_call_of_a_library():
    run = subprocess.run([sys.executable, "-c", STUCK], capture_output=True, text=True, timeout=30, check=False)
    assert run.returncode == 143 and "interrupted" in run.stderr


@pytest.mark.parametrize("name", ["/proc/a.html", "a" * 300 + ".html", "missing/a.html", "link.html", "/dev/fd/999"])
@pytest.mark.parametrize(
    "words",
    [
        ["solve", JUMP, "--certificate"],
        ["report", JUMP, "-o"],
        ["audit", JUMP, "--best-price", 1, "-o"],
        ["convert", JUMP, "-o"],
    ],
    ids=lambda words: words[0],
)
def test_an_output_that_cannot_be_written_is_refused_first(cli, monkeypatch, words, name):
    os.symlink("missing/a.html", "link.html")
    monkeypatch.setattr(NetworkOptions, "load", None)
    run = cli(*words, name)
    assert run.code == 2 and re.search(r"cannot write|\.html", run.err) and os.listdir() == ["link.html"]


@pytest.mark.parametrize(
    "words",
    [
        ["reduce", "nash", EXAMPLES / "game.json", "--gadget"],
        ["reduce", "vertex-cover", EXAMPLES / "cycle.col", "--gadget"],
        ["audit", JUMP, "--best-price", 1, "-o"],
    ],
)
def test_two_outputs_need_a_name_each(cli, words):
    run = cli(*words, "x.html", "--certificate", "./x.html")
    assert run.code == 2 and "a name each" in run.err and not os.listdir()


def test_a_full_disk_does_not_lose_the_answer(cli):
    run = cli("solve", JUMP, "--certificate", "/dev/full")
    assert run.code == 2 and re.search("No space.*the price 0.99", run.err)


def test_an_interrupted_search_names_its_best_prices(cli, monkeypatch):
    def interrupted(*_):
        error = KeyboardInterrupt()
        error.add_note("So far, 3.")
        raise error

    monkeypatch.setattr(NetworkOptions, "load", interrupted)
    assert cli("groups", JUMP).err == "Error: interrupted; nothing is claimed. So far, 3.\n"
