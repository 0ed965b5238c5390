"""solve, verify and equilibrium, from the command line and from Python."""

import json
import subprocess
import sys
from fractions import Fraction as F

import pytest

import pricecert
from algorithms.sweep import certificates
from pricecert.cli.app import COMMANDS
from tests.helpers.support import CASES, EXAMPLES, case, forge, records_of
from verifier.smt.backends import Answer

JUMP = CASES / "jump.json"


def test_the_python_api(tmp_path):
    instance = pricecert.load(JUMP)
    result = pricecert.solve(instance, optimistic=False)
    assert (result.price, result.revenue, result.attained) == (1, 2, False)
    assert (result.recommended_price, result.guaranteed_revenue) == (F("0.999999"), F("1.999998"))
    assert (result.at("3/4"), result.at(1.0)) == ({"a0": 1, "a1": 1}, {"a0": 0, "a1": 0})
    assert (result.breakpoints, result.jumps, result.revenue_at(0.1)) == ([1], [1], F(1, 5))
    result.save(tmp_path / "a.cert")
    again = pricecert.verify(tmp_path / "a.cert", instance=instance, engine="z3")
    assert (type(again), again.revenue, again.engines) == (type(result), 2, ("z3",))
    with pytest.raises(pricecert.Refuted, match=r"another instance.*by 2 against 1"):
        pricecert.verify(tmp_path / "a.cert", instance=case("critical"))
    assert pricecert.equilibrium(instance, 1.5, optimistic=True).probabilities == {"a0": 1, "a1": 1}


def test_every_public_name_exists():
    assert all(callable(getattr(pricecert, name)) for name in pricecert.__all__)
    assert not hasattr(pricecert, "no_such_name")


@pytest.mark.parametrize(
    "options", [{"engine": "z4"}, {"algorithm": "x"}, {"method": "x"}, {"gap": 0}, {"gap": "x"}, {"timeout": 0}]
)
def test_a_wrong_option_is_an_input_error(options):
    with pytest.raises(pricecert.InputError):
        pricecert.solve(case("single"), **options)


def test_solve_then_verify(cli, tmp_path):
    path = tmp_path / "jump.cert.gz"
    solved = cli("solve", JUMP, "--certificate", path, "--json")
    expected = {"method": "exact", "agents": 2, "price": "1", "revenue": "2", "attained": False}
    expected |= {"recommended_price": "0.999999", "guaranteed_revenue": "999999/500000", "revenue_bound": "2"}
    assert solved.code == 0
    assert expected.items() <= solved.json.items()
    assert cli("verify", path, "--instance", JUMP, "--json").json == solved.json
    other = cli("verify", path, "--instance", CASES / "critical.json", "--json")
    assert (other.code, other.json["verdict"]) == (1, "refuted")


def test_the_summary_says_not_attained(cli):
    assert "not attained" in cli("solve", JUMP).out
    assert "Charge 2. Expected buyers: 2 of 2. Expected revenue: 4." in cli("solve", JUMP, "--optimistic").out


def test_equilibrium(cli):
    answer = cli("equilibrium", CASES / "limit-is-not-fixed.json", "--price", "3/4", "--json").json
    assert (answer["probabilities"], answer["revenue"]) == ({"a0": "1/2", "a1": "1/2", "a2": "1"}, "3/2")


def test_a_csv_with_network_options(cli, tmp_path):
    (tmp_path / "net.csv").write_text("source,target,weight\nann,bob,4\n")
    run = cli("solve", tmp_path / "net.csv", "--valuation", 0, 1, "--scale", "0.5", "--undirected", "--json")
    assert (run.json["revenue"], run.json["attained"]) == ("2", False)


def test_a_negative_weight_cannot_be_swept(cli, tmp_path):
    (tmp_path / "net.csv").write_text("source,target,weight\nann,bob,-1\n")
    run = cli("solve", tmp_path / "net.csv", "--valuation", 0, 1)
    assert run.code == 2
    assert "agent 'ann' influences agent 'bob' by -1" in run.err
    assert "cannot be swept" in run.err


def test_the_example_is_what_its_script_prints_and_has_a_jump():
    script = subprocess.run([sys.executable, EXAMPLES / "make_karate.py"], capture_output=True, text=True, check=True)
    assert script.stdout == (EXAMPLES / "karate.json").read_text()
    result = pricecert.solve(pricecert.load(EXAMPLES / "karate.json"))
    assert result.price in result.jumps


@pytest.mark.parametrize(
    "words",
    [
        ["solve"],
        ["solve", "missing.json"],
        ["solve", JUMP, "--no-such-flag"],
        ["solve", JUMP, "--certificate", JUMP],
        ["solve", JUMP, "--certificate", "no/such/folder/a.cert"],
        ["solve", JUMP, "--jobs", 0],
        ["equilibrium", JUMP, "--price", "cheap"],
        ["verify", JUMP],
        ["verify", "missing.cert"],
        ["verify", CASES],
        ["no-such-command"],
    ],
)
def test_wrong_usage_exits_2_with_one_json_object(cli, words):
    run = cli(*words, "--json")
    assert (run.code, list(run.json)) == (2, ["error"])
    assert "Traceback" not in run.err


def test_help_lists_every_command(cli):
    run = cli("--help")
    assert run.code == 0
    assert all(f" {name} " in run.out for name in COMMANDS)


def test_a_time_out_exits_3_and_saves_nothing(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("verifier.smt.prover.decide", lambda *_: Answer("unknown: timeout"))
    run = cli("solve", JUMP, "--engine", "z3", "--certificate", tmp_path / "a.cert", "--json")
    assert (run.code, run.json["verdict"], list(tmp_path.iterdir())) == (3, "undecided", [])


def test_a_wrong_solver_is_our_own_fault_and_shows_no_figure(cli, monkeypatch):
    honest = certificates.curve(case("jump"))
    records = records_of(honest)
    records[-1]["attained"] = True
    monkeypatch.setattr(certificates, "curve", lambda *_, **__: forge(honest, records))
    run = cli("solve", JUMP)
    assert (run.code, run.out) == (4, "")


def test_an_id_cannot_steer_the_terminal(cli, tmp_path):
    (tmp_path / "a.json").write_text(
        json.dumps({"agents": [{"id": "\x1b[2J\nVerified", "low": 0, "high": 1}], "influences": []})
    )
    run = cli("equilibrium", tmp_path / "a.json", "--price", "0.5")
    assert r"'\x1b[2J\nVerified'  0.5" in run.out


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_is_as_good_as_its_worst_certificate(cli, tmp_path, jobs):
    pricecert.solve(case("jump")).save(tmp_path / "good.cert")
    assert cli("verify", tmp_path).code == 0
    (tmp_path / "bad.cert").write_text((tmp_path / "good.cert").read_text().replace('"revenue":"2"', '"revenue":"1"'))
    (tmp_path / "empty.cert").touch()
    run = cli("verify", tmp_path, "--jobs", jobs, "--json")
    verdicts = {name: outcome["verdict"] for name, outcome in run.json["certificates"].items()}
    assert (run.code, verdicts) == (1, {"bad.cert": "refuted", "empty.cert": "unreadable", "good.cert": "verified"})
