"""The package and the command line as a new user meets them."""

import os
import re
import stat
import subprocess
import sys

import pytest

import pricecert
from pricecert.api import workers
from pricecert.cli.app import COMMANDS
from tests.helpers.support import CASES, ROOT, case

JUMP = CASES / "jump.json"
posix = pytest.mark.skipif(os.name != "posix", reason="needs devices and permissions")
SCRIPT = """\
from fractions import Fraction
import pricecert

result = pricecert.solve(pricecert.load("network.json"), cost=1)
price: Fraction = result.recommended_price
best: Fraction = result.price
curve = pricecert.solve(result.instance, method="exact")
shares: dict[str, Fraction] = curve.at(price)
events: list[str] = curve.pieces[0].events
bound: Fraction = pricecert.price_groups(result.instance, epsilon="0.1").revenue_bound
verdict: str = pricecert.audit(result.instance, best_price=1).verdict
result.recomended_price  # wrong
pricecert.slove  # wrong
text: str = result.guaranteed_revenue  # wrong
pricecert.solve(result.instance, costs=1)  # wrong
"""


def python(*words, **options):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run([sys.executable, *map(str, words)], text=True, env=environment, check=False, **options)


def test_mypy_sees_through_to_a_users_mistakes(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "script.py").write_text(SCRIPT)
    run = python("-m", "mypy", "--follow-imports=silent", tmp_path / "script.py", cwd=ROOT, capture_output=True)
    wrong = {number for number, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("# wrong")}
    assert set(map(int, re.findall(r"script\.py:(\d+): error", run.stdout))) == wrong, run.stdout


def test_importing_loads_no_heavy_library():
    code = (
        "import pricecert, sys; print(pricecert.__version__, {'numpy', 'sympy', 'pandas', 'gmpy2'} & set(sys.modules))"
    )
    assert python("-c", code, capture_output=True).stdout == f"{pricecert.__version__} set()\n"


def test_every_public_name_exists():
    assert [getattr(pricecert, name).__name__ for name in pricecert.__all__] == pricecert.__all__


@pytest.mark.parametrize("name", ["algorithms", "verifier"])
def test_a_module_that_hides_ours_is_named(tmp_path, name):
    (tmp_path / f"{name}.py").touch()
    assert (
        f"{name}.py hides pricecert's own" in python("-c", "import pricecert", cwd=tmp_path, capture_output=True).stderr
    )
    run = python("-m", "pricecert", "solve", JUMP, cwd=tmp_path, capture_output=True)
    assert run.returncode == 2 and f"{name}.py hides" in run.stderr and "Traceback" not in run.stderr


@pytest.mark.parametrize("name", ["price", "revenue", "attained", "pieces", "jumps"])
def test_what_bounds_lack_is_explained(name):
    result = pricecert.solve(case("jump"), method="bounds")
    with pytest.raises(AttributeError, match=r'bounds method proves only.*method="exact"'):
        getattr(result, name)


def test_results_come_out_as_frames_of_floats():
    pytest.importorskip("pandas")
    curve = pricecert.solve(case("jump")).to_frame()
    assert curve.to_dict("records") == [
        {"price": 1.0, "buyers": 0.0, "revenue": 0.0, "buyers_just_below": 2.0, "buyers_just_above": 0.0}
    ]
    assert pricecert.equilibrium(case("jump"), "0.5").to_frame()["probability"].dtype == float


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help_with_an_example(cli, command):
    run = cli(command, "-h")
    assert run.code == 0 and f"Example: pricecert {command}" in run.out


def test_a_missing_argument_is_a_usage_error(cli):
    run = cli("solve")
    assert run.code == 2 and "Missing argument" in run.err


def test_idle_workers_are_reported(cli):
    assert "--jobs had no effect" in cli("solve", JUMP, "--jobs", 2).err
    assert "no effect" not in cli("solve", JUMP).err


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    sizes, real = [], workers.ProcessPoolExecutor
    monkeypatch.setattr(workers, "sys", type("Windows", (), {"platform": "win32"}))
    monkeypatch.setattr(workers, "ProcessPoolExecutor", lambda jobs, *rest: sizes.append(jobs) or real(1, *rest))
    with workers.open_executor(100):
        assert sizes == [61]


@posix
@pytest.mark.parametrize(("name", "mode"), [("/dev/stdout", "a"), ("/dev/fd/1", "r+")])
def test_writing_to_standard_output_keeps_a_log(tmp_path, name, mode):
    log = tmp_path / "log.txt"
    log.write_text("earlier\n")
    with log.open(mode) as file:
        file.seek(0, os.SEEK_END)
        assert python("-m", "pricecert", "solve", JUMP, "--certificate", name, stdout=file).returncode == 0
    assert re.match(r'earlier\n\{"type":"header".*"conclusion".*\nCharge', log.read_text(), re.DOTALL)


@posix
def test_a_pipe_and_a_device_are_written_to_and_not_replaced(cli, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    assert cli("convert", JUMP, "-o", pipe).code == cli("convert", JUMP, "-o", os.devnull).code == 0
    assert os.read(reader, 10) == b'{"agents":' and pipe.is_fifo()
    os.close(reader)


@posix
@pytest.mark.parametrize("mode", [0o600, 0o666])
def test_a_replaced_file_keeps_its_permissions(cli, tmp_path, mode):
    output = tmp_path / "network.json"
    output.touch()
    output.chmod(mode)
    cli("convert", JUMP, "-o", output)
    assert stat.S_IMODE(output.stat().st_mode) == mode and output.read_text().startswith('{"agents"')


@pytest.mark.parametrize("words", ["", "solve", "proofs", "fuzz", "diff", "reduce", "generate many-structures"])
def test_the_help_shows_only_what_one_types(cli, words):
    text = cli(*words.split(), "-h").out
    assert "Usage: pricecert" in text and not re.search(r"<\w+>|\{[A-Z]|\[\[", text)


def test_an_option_that_is_given_twice_is_warned_of(cli):
    run = cli("equilibrium", JUMP, "--price", 1, "--price=2", "--cost", 0, "--cost", 1, "--json")
    assert run.json["price"] == "2" and "solve --among" in run.err and "--cost is given more than once" in run.err
    assert "more than once" not in cli("explain", JUMP, "--agent", "a0", "--agent", "a1").err


def test_an_instance_file_under_another_formats_name_is_warned_of(cli, tmp_path):
    assert "is JSON, whatever its name" in cli("generate", "slow-iteration", 4, "-o", tmp_path / "back.csv").err
