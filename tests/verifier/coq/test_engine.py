"""The Coq checker, as `verify` runs it."""

import pytest

from algorithms.sweep.certificates import curve
from tests.helpers.coq_truth import assert_true, skip_unless_covered
from tests.helpers.support import SAMPLES, case, changed
from verifier.check import Checking, verify
from verifier.coq import engine as coq
from verifier.coq.families import COVERED
from verifier.coq.one_price import hints
from verifier.errors import Refuted, Undecided
from verifier.format.certificate import Certificate

STORED = sorted(SAMPLES.glob("v*/*.cert"))


def sample(name):
    return Certificate.open(SAMPLES / "v1" / f"{name}.cert")


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_sample_passes(path):
    certificate = Certificate.open(path)
    skip_unless_covered(certificate.kind)
    assert verify(certificate, Checking("coq")).engines == ("coq",)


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


def test_all_engines_include_it_unless_memory_runs_out(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("verifier.check.ENGINES", ("exact", "coq"))
    assert "coq" in verify(sample("point"), Checking("all")).engines
    monkeypatch.setattr(hints.Hints, "read", exhausted)
    assert "coq" not in verify(sample("point"), Checking("all")).engines


@pytest.mark.parametrize("engine", ["coq", "all"])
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
