"""Which engines `verify` runs, and what it demands beside their verdicts."""

from fractions import Fraction as F
from itertools import repeat

import pytest

from algorithms.sweep.certificates import curve
from tests.helpers.coq_truth import assert_true
from tests.helpers.support import SAMPLES, case, changed
from verifier.check import Checking, verify
from verifier.coq import engine as coq
from verifier.coq.estimate import Sizes, is_quick
from verifier.coq.families import COVERED
from verifier.coq.one_price import hints
from verifier.errors import Refuted, Undecided
from verifier.format.certificate import Certificate
from verifier.kinds.sweep.facts import PointFacts
from verifier.model.instance import Instance

STORED = sorted(SAMPLES.glob("v*/*.cert"))


def sample(name):
    return Certificate.open(SAMPLES / "v1" / f"{name}.cert")


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_sample_passes(path):
    certificate = Certificate.open(path)
    verified = verify(certificate, Checking("coq"))
    assert (verified.engines, verified.coq_checked) == (("coq",), True)
    assert len(verified.facts.headlines()) > 0


def test_auto_runs_the_coq_checker_where_that_is_quick(monkeypatch):
    def outcome(engine):
        verified = verify(sample("curve"), Checking(engine))
        return verified.engines, verified.coq_checked

    assert outcome("auto") == (("exact",), True) and outcome("exact") == (("exact",), False)
    monkeypatch.setattr("verifier.coq.estimate.BUDGET", 1e-3)
    assert outcome("auto") == (("exact",), False) and outcome("coq") == (("coq",), True)


def test_the_estimate_reads_no_further_than_its_budget():
    assert is_quick(Sizes("curve", 50, 400, [7000], [bytes(1300)] * 200))
    assert not is_quick(Sizes("curve", 50, 400, [7000], repeat(bytes(1300))))
    assert not is_quick(Sizes("bounds", 5000, 0, [7000], [], bands=10_000))
    assert not is_quick(Sizes("bounds", 10**6, 10**7, repeat(1), repeat(b"")))


@pytest.mark.parametrize("figures", [{"revenue": F(-1)}, {"never proved": F(0)}])
def test_a_figure_is_shown_only_if_it_is_the_one_that_was_proved(monkeypatch, figures):
    monkeypatch.setattr(PointFacts, "headlines", lambda facts: figures)
    with pytest.raises(RuntimeError, match="not the one that the Coq checker proved"):
        verify(sample("point"), Checking("coq"))


@pytest.mark.parametrize(
    ("weights", "ending"),
    [([50, 100], "add --scale 0.02, or .*"), ([3, 6], "add --scale 1/3, or .*"), ([2, 2], "by 1 against 2")],
)
def test_weights_that_are_off_by_one_factor_name_the_scale(weights, ending):
    def pair(first, second):
        return Instance.build([(F(0), F(9))] * 2, [(0, 1, F(first)), (1, 0, F(second))])

    with pytest.raises(Refuted, match=f"another instance.*{ending}$"):
        verify(curve(pair(1, 2)), instance=pair(*weights))


def test_the_oracle_can_fail():
    honest = curve(case("cascade"))
    proof = coq.check(honest)
    assert_true(honest, proof)
    with pytest.raises(AssertionError):
        assert_true(changed(honest, "conclusion", revenue="1"), proof)


def test_a_kind_that_is_not_covered_is_undecided(monkeypatch):
    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))  # the others are slow to load
    monkeypatch.delitem(COVERED, "point")
    with pytest.raises(Undecided, match="covers the kinds"):
        verify(sample("point"), Checking("coq"))
    assert verify(sample("point"), Checking("all")).engines == ("exact",)
    assert not verify(sample("point"), Checking("auto")).coq_checked


def test_all_engines_include_it_unless_memory_runs_out(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))
    assert "coq" in verify(sample("point"), Checking("all")).engines
    monkeypatch.setattr(hints.Hints, "read", exhausted)
    assert "coq" not in verify(sample("point"), Checking("all")).engines


@pytest.mark.parametrize("engine", ["auto", "coq", "all"])
def test_it_refuses_what_a_broken_exact_engine_accepts(monkeypatch, engine):
    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))
    monkeypatch.setattr("verifier.kinds.sweep.exact.check", lambda certificate: None)
    with pytest.raises(Refuted, match="do not follow from the records"):
        verify(changed(curve(case("cascade")), "conclusion", attained=True, price="2"), Checking(engine))


@pytest.mark.parametrize("crash", [AttributeError, IndexError, KeyError, StopIteration, TypeError, ValueError])
def test_a_crash_in_the_hints_is_no_refutation(monkeypatch, crash):
    def planted(*_):
        raise crash

    monkeypatch.setattr(hints.Hints, "lead_to", planted)
    with pytest.raises(crash):
        verify(sample("point"), Checking("coq"))
