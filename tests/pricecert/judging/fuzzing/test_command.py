import json
import shlex
from fractions import Fraction
from pathlib import Path

import pytest

import pricecert
from pricecert.judging.fuzzing import generating, hunt
from pricecert.judging.fuzzing.solvers import Function
from proofs_checks.oracle import corner_equilibria
from tests.helpers.support import CASES

SOLVERS = Path(__file__).with_name("solvers.py")
LONERS = """
def alone(instance, price):
    ends = zip(instance.low, instance.high)
    return [min(1, max(0, (b - price) / (b - a))) if a < b else int(price <= b) for a, b in ends]
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solver(body, name="solver.py", top=""):
    """Right when there is no influence, unless `body` returns first."""
    Path(name).write_text(f"{top}\n{LONERS}\ndef f(instance, price):\n    {body}\n    return alone(instance, price)\n")
    return f"{name}:f"


def replay(cli, run):
    return cli(*shlex.split(run.json["replay"])[1:], "--json")


def test_a_finding_is_saved_and_replays_and_leaves_no_litter(cli, tmp_path):
    target = solver("print('noise'); os.write(1, b'noise')", "my solver-2.0.py", "import os; print('noise')")
    run = cli("fuzz", target, "--examples", 20, "--optimistic", "--tolerance", "1e-3", "--json")
    assert (run.code, run.json["verdict"], run.json["failure"]) == (1, "refuted", "wrong-answer")
    assert pricecert.load(run.json["file"]).to_dict() == run.json["instance"]
    assert (len(run.json["instance"]["agents"]), len(run.json["instance"]["influences"])) == (2, 1)
    assert {path.name for path in tmp_path.iterdir()} == {"my solver-2.0.py", run.json["file"]}
    again = replay(cli, run)
    assert (again.code, again.json["reason"]) == (1, run.json["reason"])


@pytest.mark.parametrize(
    ("body", "failure", "cause"),
    [
        ("1 / 0", "exception", "ZeroDivisionError: division by zero (line 8)"),
        ("import sys; sys.exit(0)", "exception", "SystemExit"),
        ("input()", "exception", "EOFError"),
        ("import os; os._exit(0)", "crash", "exit code 0"),
        ("import os; os.kill(os.getpid(), 9)", "crash", "signal 9"),
        ("import ctypes; ctypes.PyDLL(None).sleep(100)", "timeout", "within 0.3 s"),
        ("return [float('nan')] * len(instance)", "wrong-shape", "nan"),
    ],
)
def test_misbehaviour_is_a_finding(cli, body, failure, cause):
    limit = ["--timeout", 0.3] if failure == "timeout" else []
    run = cli("fuzz", solver(body), "--examples", 1, *limit, "--json")
    assert (run.code, run.json["failure"]) == (1, failure) and cause in run.json["reason"]


def test_a_crash_shrinks_within_its_family(cli):
    target = solver("len(instance) < 2 or __import__('os')._exit(1)")
    run = cli("fuzz", target, "--examples", 10, "--family", "continuous", "--json")
    assert [(agent["low"], agent["high"]) for agent in run.json["instance"]["agents"]] == [("0", "1")] * 2


def test_shrinking_stops_when_its_time_is_up(cli, monkeypatch):
    monkeypatch.setattr(hunt, "SHRINK_SECONDS", -1)
    run = cli("fuzz", solver("pass"), "--examples", 10, "--json")
    assert run.code == replay(cli, run).code == 1


@pytest.mark.parametrize(("calls", "flag"), [(2, "--replay"), (30, "--examples")])
def test_a_failure_that_needs_earlier_calls_still_replays(cli, calls, flag):
    target = solver(f"seen.append(price); assert len(seen) < {calls}", top="seen = []")
    run = cli("fuzz", target, "--max-agents", 1, "--examples", 15, "--json")
    assert flag in run.json["replay"] and "--price" not in run.json["replay"]
    assert run.code == replay(cli, run).code == 1


def test_a_time_out_that_does_not_recur_is_undecided(cli):
    body = "os.path.exists('slept') or (open('slept', 'w').close(), time.sleep(100))"
    assert cli("fuzz", solver(body, top="import os, time"), "--examples", 1, "--timeout", 1).code == 3


@pytest.mark.parametrize(
    ("name", "top"),
    [
        ("code/solver.txt", "import neighbour"),
        ("code/random.py", "import neighbour, random; random.Random"),
        ("package/solver.py", "from . import neighbour; import package.neighbour"),
    ],
)
def test_the_file_may_have_any_name_and_neighbours(cli, name, top):
    folder = Path(name).parent
    folder.mkdir()
    for module in ["neighbour", *["__init__"] * (folder.name == "package")]:
        (folder / f"{module}.py").touch()
    run = cli("fuzz", solver("pass", name, top), "--replay", CASES / "single.json", "--json")
    assert (run.code, run.json["verdict"]) == (0, "passed")


@pytest.mark.parametrize(
    ("source", "words", "cause"),
    [
        ("", ["missing.py:f"], "missing.py: cannot read"),
        ("", ["solver.py"], "FILE.py:FUNCTION"),
        ("", ["solver.py:f"], "defines no function 'f'"),
        ("", ["solver.py:f", "--jobs", 2], "defines no function 'f'"),
        ("f = 3", ["solver.py:f"], "not a function"),
        ("\ndef f(:", ["solver.py:f"], "(line 2)"),
        ("import os; os._exit(0)", ["solver.py:f"], "importing it ended the interpreter"),
        ("def f(instance): pass", ["solver.py:f"], "must take (instance, price), but takes (instance); if"),
        ("def f(a, b): pass", ["solver.py:f", "--target", "best-price"], "must take (instance), but takes (a, b)"),
        ("", [], "give one of"),
        ("", ["solver.py:f", "--export", "cases.jsonl"], "give one of"),
        ("", ["--export", "cases.jsonl", "--save", "x.json"], "runs no solver"),
        ("", ["solver.py:f", "--target", "revenue"], "the target is"),
        ("", ["solver.py:f", "--family", "large", "--max-agents", 6], "at least 30"),
        ("", ["solver.py:f", "--family", "some"], "the family is one of"),
        ("", ["solver.py:f", "--timeout", "nan"], "--timeout"),
        ("", ["solver.py:f", "--price", 1], "--replay"),
        ("", ["solver.py:f", "--replay", "x.json"], "options of a search"),
        ("", ["solver.py:f", "--save", "solver.py"], "this is an input file"),
    ],
)
def test_wrong_input(cli, source, words, cause):
    Path("solver.py").write_text(source)
    run = cli("fuzz", *words, "--examples", 1)
    assert run.code == 2 and cause in run.err


def test_a_seed_repeats_a_run_with_any_number_of_jobs(cli):
    words = ["fuzz", f"{SOLVERS}:transposed", "--seed", 7, "--examples", 10, "--json"]
    run = cli(*words)
    assert run.code == 1 and run.json == cli(*words, "--jobs", 2).json


@pytest.mark.filterwarnings("ignore:Do not use the `random` module")  # the threads of the cluster do
def test_a_dask_cluster(cli):
    distributed = pytest.importorskip("distributed")
    options = {
        "n_workers": 1,
        "processes": False,
        "protocol": "tcp",
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as cluster:
        run = cli("fuzz", solver("pass"), "--examples", 10, "--scheduler", cluster.scheduler_address, "--json")
    assert (run.code, run.json["failure"]) == (1, "wrong-answer")


def test_a_lost_worker_is_never_a_pass(cli):
    """The function kills the worker that called it."""
    target = solver("import os; os.kill(os.getppid(), 9)")
    run = cli("fuzz", target, "--examples", 1, "--jobs", 2, "--json")
    assert (run.code, run.json["verdict"]) == (3, "undecided")


def test_a_worker_refuses_another_version_of_the_file():
    function = Function.parse(solver("return None"))
    solver("pass")
    with pytest.raises(pricecert.InputError, match="not the file"):
        function.start(5, False)


@pytest.mark.parametrize(
    ("name", "top"),
    [
        ("algorithms.py", "from verifier import MINE; import pricecert; pricecert.solve"),
        ("algorithms/solver.py", "import algorithms.helper; from . import helper; helper is algorithms.helper or 1/0"),
    ],
)
def test_modules_that_have_the_names_of_ours(cli, name, top):
    Path("verifier.py").write_text("MINE = 1")
    if "/" in name:
        Path("algorithms").mkdir()
        Path("algorithms/__init__.py").touch()
        Path("algorithms/helper.py").write_text("import verifier; verifier.MINE")
    assert cli("fuzz", solver("pass", name, top), "--replay", CASES / "single.json").code == 0


def test_a_pass_is_no_proof_and_a_slow_solver_passes_unless_large_instances_are_asked_for(cli, monkeypatch):
    monkeypatch.setattr(generating.Plan, "small", lambda _: [[pricecert.load(CASES / "single.json")]])
    monkeypatch.setattr(generating, "MOST_AGENTS", 30)
    monkeypatch.setattr(hunt, "SHRINK_SECONDS", -1)
    words = ["fuzz", solver("len(instance) < 30 or __import__('time').sleep(100)"), "--timeout", 0.3, "--json"]
    run = cli(*words)
    assert (run.code, run.json["too_slow"], run.json["most_agents"]) == (0, True, 1)
    assert "no proof" in run.json["reason"]
    assert cli(*words, "--max-agents", 30).json["failure"] == "timeout"


def test_a_wrong_best_price_is_saved_and_replays(cli):
    Path("solver.py").write_text("def f(instance):\n    return max(instance.high) / 2\n")
    run = cli("fuzz", "solver.py:f", "--target", "best-price", "--examples", 10, "--json")
    assert (run.code, run.json["price"], len(run.json["instance"]["agents"])) == (1, None, 1)
    assert Fraction(run.json["expected"]["revenue"]) == pricecert.solve(pricecert.load(run.json["file"])).revenue
    assert replay(cli, run).json["reason"] == run.json["reason"]


@pytest.mark.parametrize("target", ["probabilities", "best-price"])
def test_exported_cases_are_right_and_repeat(cli, target):
    for name in "first.jsonl", "second.jsonl":
        run = cli("fuzz", "--export", name, "--target", target, "--optimistic", "--examples", 8, "--seed", 3, "--json")
    cases = list(map(json.loads, Path("first.jsonl").read_text().splitlines()))
    assert (
        Path("first.jsonl").read_bytes() == Path("second.jsonl").read_bytes() and len(cases) == run.json["cases"] >= 8
    )
    for case in cases:
        instance, price = pricecert.Instance.from_dict(case["instance"]), Fraction(case["price"])
        greatest = max(corner_equilibria(instance, price), key=sum)
        if target == "best-price":
            assert price * sum(greatest) == Fraction(case["revenue"])
        else:
            assert list(map(Fraction, case["probabilities"])) == list(greatest)
