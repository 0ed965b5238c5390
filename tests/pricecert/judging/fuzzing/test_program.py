"""`fuzz --command`, with small programs that misbehave."""

import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from pricecert import Instance
from pricecert.judging.fuzzing.solvers import Isolated, Program
from tests.helpers.processes import soon, state, with_proc
from tests.helpers.support import CASES

ALONE = """
import json, os, sys, time
from fractions import Fraction as F
open("starts", "a").write(f"{os.getpid()}\\n")
for line in sys.stdin:
    asked = json.loads(line)
    ends = [(F(agent["low"]), F(agent["high"])) for agent in asked["instance"]["agents"]]
    BODY
    p = F(asked["price"])
    q = [min(1, max(0, (b - p) / (b - a))) if a < b else int(p <= b) for a, b in ends]
    print(json.dumps({"probabilities": list(map(str, q))}), flush=True)
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def program(body="pass"):
    """Right when there is no influence, after `body`."""
    Path("my program.py").write_text(ALONE.replace("BODY", body))
    return shlex.join([sys.executable, "-S", "my program.py"])


def test_it_is_started_once_and_without_a_shell(cli):
    run = cli("fuzz", "--command", program() + " > out; $HOME", "--max-agents", 1, "--examples", 101)
    assert run.code == 0 and "no proof" in run.out
    assert len(Path("starts").read_text().split()) == 1 and not Path("out;").exists() and not Path("out").exists()


@pytest.mark.parametrize(
    ("body", "failure", "causes"),
    [
        ("print('half', end='', flush=True); sys.exit('no licence')", "crash", ["exit code 1", "half", "no licence"]),
        ("os.kill(os.getpid(), 9)", "crash", ["signal 9"]),
        ("print('working', file=sys.stderr, flush=True); time.sleep(100)", "timeout", ["flushed", "working"]),
        ("print('\\x1b[2J hello')", "wrong-shape", ["not JSON", "\\x1b[2J hello"]),
        ("print('[' * 10**5)", "wrong-shape", ["not JSON", "and more"]),
        ("print('[1]')", "wrong-shape", ["the key 'probabilities'"]),
        ("print('{\"probabilities\": [NaN]}')", "wrong-shape", ["nan"]),
        ("print('{\"probabilities\": [true]}')", "wrong-shape", ["true for agent"]),
        ('print(\'{"probabilities": ["1/0"]}\')', "wrong-shape", ["'1/0'"]),
        ("print('{\"probabilities\": 1}\\ndone')", "wrong-shape", ["more than one line", "done"]),
        ("while True: os.write(1, b'x' * 2**16)", "wrong-shape", ["bytes on one line", "xxx"]),
    ],
)
def test_misbehaviour_is_a_finding_that_shows_what_was_printed(cli, monkeypatch, body, failure, causes):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    limit = ["--timeout", 1.5] if failure == "timeout" else []
    run = cli("fuzz", "--command", program(body), "--replay", CASES / "single.json", *limit, "--json")
    assert (run.code, run.json["failure"]) == (1, failure)
    assert all(cause in run.json["reason"] for cause in causes) and len(run.json["reason"]) < 1000


def test_a_program_that_never_reads_a_long_request_is_a_hang():
    sleeper = Program.parse(shlex.join([sys.executable, "-S", "-c", "import time; time.sleep(100)"]))
    with Isolated(sleeper, 0.2) as solver:
        assert solver(Instance.build([(0, 1)] * 5000), None).kind == "timeout"


@with_proc
def test_it_is_restarted_after_a_death_and_leaves_no_process(cli):
    dies = "len(ends) < 2 or (os.fork() and os._exit(3), open('forks', 'a').write(f'{os.getpid()} '), time.sleep(100))"
    run = cli("fuzz", "--command", program(dies), "--examples", 10, "--json")
    assert (run.json["failure"], len(run.json["instance"]["agents"])) == ("crash", 2)
    assert cli(*shlex.split(run.json["replay"])[1:]).code == 1
    assert {state(pid) for pid in Path("starts").read_text().split()} == {None}
    assert soon(lambda: {state(pid) for pid in Path("forks").read_text().split()} <= {None, "Z"})


@with_proc
def test_a_hanging_program_ends_when_we_are_killed():
    words = ["fuzz", "--command", program("time.sleep(100)"), "--timeout", "100", "--examples", "1"]
    with subprocess.Popen([sys.executable, "-m", "pricecert", *words]) as fuzzing:
        started = soon(lambda: Path("starts").exists() and Path("starts").read_text().strip())
        fuzzing.kill()
    assert started and soon(lambda: state(started) in (None, "Z"))


@with_proc
@pytest.mark.parametrize("wrapper", ["timeout 900 {}", "sh -c 'timeout 900 {}; true'"])
def test_a_solver_behind_a_wrapper_ends_too(wrapper):
    Path("solver.sh").write_text("echo $$; exec sleep 100")
    process = Program.parse(wrapper.format("sh solver.sh")).start(5, False)
    solver = int(process.line(20))
    process.stop()
    assert soon(lambda: state(solver) in (None, "Z"))


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("", "names no program"),
        ("solver 'open", "no closing quotation"),
        ("./missing", "cannot start './missing'"),
        ("notes", "write './notes'"),
        ("./notes", "cannot start './notes'"),
        ("node missing.js", "there is no file 'missing.js'"),
    ],
)
def test_a_program_that_cannot_start_is_a_usage_error(cli, command, cause):
    Path("notes").write_text("no program")
    run = cli("fuzz", "--command", command, "--examples", 1)
    assert run.code == 2 and cause in run.err


@pytest.mark.parametrize(("answer", "code"), [('"1/2", "revenue": 0.25', 0), ("0.5", 0), ('0.5, "revenue": 1', 1)])
def test_a_best_price(cli, answer, code):
    body = f"""assert "price" not in asked; print('{{"price": {answer}}}', flush=True); continue"""
    words = ["--target", "best-price", "--replay", CASES / "single.json"]
    assert cli("fuzz", "--command", program(body), *words).code == code
