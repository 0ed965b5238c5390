"""`pricecert checker`: one file, run with the standard library alone."""

import gzip
import re
import subprocess
import sys
from fractions import Fraction as F

import pytest

from pricecert.cli import main
from tests.helpers.support import SAMPLES
from verifier.coq.families import FAMILIES
from verifier.coq.one_price import hints
from verifier.coq.standalone import main as check
from verifier.coq.statement import shown, shown_range

CURVE = (SAMPLES / "v1" / "curve.cert").read_bytes()


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("auditor") / "check.py"
    with pytest.raises(SystemExit, match="0"):
        main(["checker", "-o", str(path)])
    return path


def run_alone(program, *arguments):
    """In a Python of its own, which sees nothing that is installed."""
    command = [sys.executable, "-I", "-S", "-O", *map(str, arguments)]
    done = subprocess.run(command, cwd=program.parent, capture_output=True, text=True, timeout=120, check=False)
    return done.returncode, done.stdout + done.stderr


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The same program, in this process."""
    monkeypatch.chdir(tmp_path)

    def run(data, *options):
        if data is not None:
            (tmp_path / "a.cert").write_bytes(data)
        return check(["a.cert", *options]), "".join(capsys.readouterr())

    return run


def test_each_part_is_marked(program):
    marks = dict(re.findall(r"^# =+ verifier/coq/(\S+)\.py \((\w+)\) =+$", program.read_text("utf-8"), re.MULTILINE))
    assert (marks["kernel"], marks["hinting"], marks["generated/spec"]) == ("trusted", "untrusted", "generated")
    for family in FAMILIES:
        assert (marks[f"{family}/statement"], marks[f"{family}/hints"]) == ("trusted", "untrusted")


EACH_IN_TURN = """
import sys
text, loader = open("check.py", encoding="utf-8").read(), {"__name__": "loader"}
exec(text[: text.index("# ======== verifier/")], loader)
sys.meta_path.insert(0, loader["Parts"](text))
from verifier.coq.standalone import main
sys.exit(max(main([path, "--list-agents"]) for path in sys.argv[1:]))
"""


def test_it_accepts_every_stored_sample(program):
    paths = sorted(SAMPLES.glob("v*/*.cert"))
    code, output = run_alone(program, "-c", EACH_IN_TURN, *paths)
    assert (code, output.count("Verified: ")) == (0, len(paths)), output


def test_it_leads_with_the_price_and_the_money(program):
    (program.parent / "a.cert").write_bytes(gzip.compress(CURVE))
    code, output = run_alone(program, "check.py", "a.cert")
    assert code == 0 and output.splitlines()[1:3] == [
        "  At the price 2.874999 the expected revenue is 13.02733993749975.",
        "  The supremum of the expected revenue is 13.02734375. It is not attained, but approached at the price 2.875.",
    ]
    assert "Agents: 5. Influences: 6." in output and "Each weight is from 1 to 4." in output


def test_a_long_number_is_shown_as_an_interval_that_holds_it():
    assert shown(F(-2, 3)) == "-2/3"
    assert shown(F(-2, 3 * 10**5)) == "[-0.000006666666666666667, -0.000006666666666666666]"
    assert shown_range(F(1, 30001), F(2, 30001)) == "from 0.00003333222225925802 to 0.00006666444451851605"


def test_at_given_prices_it_lists_the_agents_by_id_and_only_on_request(run):
    enclosure = (SAMPLES / "v2" / "enclosure-terms.cert").read_bytes()
    code, output = run(enclosure)
    assert code == 0 and "fewest buyers" in output and "buys with" not in output
    assert "At the price 1 the expected profit is from 0.7114957273006439 to 0.7119792401790619." in output
    code, output = run(enclosure.replace(b'"ann"', b'"2"').replace(b'"bob"', b'"1\\n"'), "--list-agents")
    assert "Agent '2' buys with the probability from 0.298" in output and "Agent '1\\n' buys" in output


@pytest.mark.parametrize(
    ("name", "saying"),
    [("bounds-range-optimistic", r"No price from \S+ to"), ("curve-range", r"at prices from \S+ to")],
)
def test_a_claim_about_a_range_names_it(run, name, saying):
    assert re.search(saying, run((SAMPLES / "v2" / f"{name}.cert").read_bytes())[1])


def test_a_ladder_is_said_to_end_at_a_price_that_is_on_it(run):
    ladder = (SAMPLES / "v3" / "optimum-among.cert").read_bytes()
    code, output = run(ladder.replace(b'"last":"11/4"', b'"last":"3"'))
    assert code == 0 and "The list goes from 0.25 to 2.75 in steps of 0.5." in output


@pytest.mark.parametrize("crash", [AttributeError, ValueError, SystemExit])
def test_a_crash_is_no_verdict(run, monkeypatch, crash):
    def planted(*_):
        raise crash

    monkeypatch.setattr(hints.Hints, "lead_to", planted)
    assert run(CURVE) == (4, f"Error: our own fault, and no verdict: {crash.__name__}()\n")


@pytest.mark.parametrize(
    ("data", "code", "saying"),
    [
        (CURVE.replace(b'"attained":false', b'"attained":true'), 1, "line 19 (conclusion): the price, the supremum"),
        (CURVE.replace(b'"over":"1"', b'"over":"0"'), 1, "has a zero denominator"),
        (CURVE.replace(b'"over":"1"', b'"over":"-1"'), 1, "'-1' is no natural number"),
        (CURVE.replace(b'"low":["0"', b'"low":["0/0"'), 1, "line 2 (agents): '0/0' is no exact number"),
        (CURVE.replace(b'"source":[0', b'"source":[-1'), 1, "line 3 (influences): a source or target is no agent"),
        (b"".join(CURVE.splitlines(keepends=True)[:-1]), 1, "ends before its conclusion"),
        (CURVE + CURVE.splitlines()[-1], 1, "nothing may follow"),
        (CURVE + b"null\n" + CURVE.splitlines()[-1], 1, "line 20: nothing may follow"),
        (CURVE.replace(b'{"type":"conclusion"', b'null\n{"type":"conclusion"'), 2, "line 19: not a certificate record"),
        (
            CURVE.replace(b'"optimistic"', b'"tax":"1","optimistic"'),
            1,
            "line 1 (header): the field 'tax' is not allowed",
        ),
        (CURVE[:-9], 2, "line 19: not a certificate record"),
        (gzip.compress(CURVE)[:-9], 2, "cut off or damaged"),
        (b"[" * 10**5, 2, "line 1: not a certificate record"),
        (b"", 2, "the file is empty"),
        (None, 2, "a.cert, line 1: cannot read"),
        (CURVE.replace(b'"curve"', b'"auction"'), 3, "Undecided: the Coq checker covers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_else_ends_in_a_clear_refusal(run, data, code, saying):
    found, output = run(data)
    assert (found, saying in output, output.count("\n")) == (code, True, 1), output
