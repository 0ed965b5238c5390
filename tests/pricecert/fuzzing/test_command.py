import shlex
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

import pricecert
from pricecert.judging.fuzzing import hunt
from pricecert.judging.fuzzing.isolation import Target
from pricecert.judging.fuzzing.judging import Judge
from tests.support import CASES, case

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


def test_a_worker_with_another_version_of_the_file_is_never_a_pass():
    run = hunt.Hunt(Target.parse(solver("return None")), Judge(False, Fraction(0)), "all", 5)
    solver("pass")
    with ThreadPoolExecutor(1) as workers, pytest.raises(pricecert.Undecided, match="not the file"):
        run.search([[case("single")]], workers, print)
