"""The envelope, and writing files."""

import gzip
import os
import signal
import subprocess
import sys

import pytest

from algorithms.sweep import certificates
from tests.helpers.support import CASES, ENGINES, ROOT, SAMPLES, case, facts
from verifier.check import KINDS, Verified
from verifier.errors import InputError, Refuted, Undecided
from verifier.format import certificate as envelope
from verifier.format.certificate import Certificate
from verifier.format.files import atomic_output

STORED = sorted(SAMPLES.glob("v*/*.cert"))


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "cascade.cert"
    certificates.curve(case("cascade")).save(path)
    return path


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_stored_certificates_still_verify(path, engine):
    assert facts(Certificate.open(path), engine) is not None


def test_every_kind_has_a_stored_sample():
    assert {Certificate.open(path).kind for path in STORED} == set(KINDS)


@pytest.mark.parametrize("name", ["a.cert", "a.cert.gz"])
def test_the_same_input_gives_the_same_bytes(tmp_path, name):
    certificates.curve(case("cascade")).save(tmp_path / name)
    Certificate.open(tmp_path / name).save(tmp_path / f"again-{name}")
    assert (tmp_path / name).read_bytes() == (tmp_path / f"again-{name}").read_bytes()
    assert (tmp_path / name).read_bytes().startswith(b"\x1f\x8b") == name.endswith(".gz")


def test_an_instance_may_span_several_records(tmp_path, monkeypatch):
    monkeypatch.setattr("verifier.format.instance_records._ROWS_PER_RECORD", 2)
    certificates.curve(case("cascade")).save(tmp_path / "a.cert")
    assert Certificate.open(tmp_path / "a.cert").instance == case("cascade")


def test_an_opened_certificate_keeps_its_own_bytes(saved):
    saved.write_bytes(saved.read_bytes().replace(b'"agents":5', b'"agents" : 5'))
    opened = Certificate.open(saved)
    assert 0 < opened.share_read() < 1
    assert (b"".join(opened.lines()), opened.share_read()) == (saved.read_bytes(), 1)


def test_every_cut_is_refused(saved):
    whole = saved.read_bytes()
    for data in whole.rstrip(), gzip.compress(whole):
        for length in range(0, len(data), 7):
            saved.write_bytes(data[:length])
            with pytest.raises((Refuted, InputError), match=r"cascade\.cert, line \d+"):
                facts(Certificate.open(saved))


@pytest.mark.parametrize(
    ("old", "new", "error", "cause"),
    [
        ('"format":"pricecert"', '"format":"other"', InputError, "not a pricecert certificate"),
        ('"version":1', '"version":4', InputError, "versions 1 to 3 only"),
        ('"version":1', '"version":true', InputError, "versions 1 to 3 only"),
        ('"kind":"curve"', '"kind":"other"', InputError, "unknown kind"),
        ('"kind":"curve"', '"kind":[]', Refuted, "'kind' must be"),
        ('"optimistic":false', '"optimistic":0', Refuted, "'optimistic' must be"),
        ('"optimistic":false', '"optimistic":false,"by":"me"', Refuted, "'by' is not allowed"),
        ('"agents":5', '"agents":4', Refuted, "do not add up"),
        ('"agents":5', '"agents":-5', Refuted, "outside"),
        ('"influences":6', '"influences":7', Refuted, "expected a record of type 'influences'"),
        ('"id":["a0"', '"id":[0', Refuted, "ids and groups are text"),
        ('"id":["a0"', '"id":["a1"', InputError, "listed twice"),
        ('"low":["0",', '"low":[', Refuted, "4 entries, not 5"),
        ('"source":[0', '"source":[false', Refuted, "must hold integers"),
        ('"weight":["4"', '"weight":[["4"]', Refuted, "not an exact number"),
        ('"price":"4"', '"price":"4","price":"4"', InputError, "line 4.*repeated"),
        ('"price":"4"', '"price":4.0', InputError, "float"),
        ('"price":"4"', '"price":NaN', InputError, "float"),
        ('"price":"4"', '"price":"4e999999999"', Refuted, "not an exact number"),
        ('"price":"4"', '"price":"' + "4" * 1_000_001 + '"', Refuted, "limit"),
        ('"price":"4"', '"price":' + "[" * 100_000, InputError, "nested too deeply"),
        ('{"type":"start","price":"4"}', "[]", InputError, "expected an object"),
        ('"over":"4"', '"over":"0x 4"', Refuted, "not a non-negative integer"),
        ('"over":"4"', '"over":"0x"', Refuted, "not a non-negative integer"),
        ('"over":"4"', '"over":"٤"', Refuted, "not a non-negative integer"),
        ('"over":"4"', '"under":"4"', Refuted, "denominator"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_malformed_certificate_is_refused(saved, old, new, error, cause):
    saved.write_text(saved.read_text().replace(old, new, 1), encoding="utf-8")
    with pytest.raises(error, match=cause):
        facts(Certificate.open(saved))


@pytest.mark.parametrize("limit", ["MAX_LINE_BYTES", "MAX_BYTES"])
def test_size_limits(saved, monkeypatch, limit):
    monkeypatch.setattr(envelope, limit, 150)
    with pytest.raises(InputError, match="past the limit"):
        facts(Certificate.open(saved))


def test_a_file_that_cannot_be_read_is_not_called_empty(tmp_path):
    with pytest.raises(InputError, match=r"missing\.cert: cannot read"):
        Certificate.open(tmp_path / "missing.cert")


def test_only_the_verifier_makes_a_verified_result(saved):
    with pytest.raises(TypeError):
        Verified(object(), Certificate.open(saved), None, ("exact",), ())


def test_the_exact_engine_needs_only_the_standard_library_and_no_assert(saved):
    saved.write_text(saved.read_text().replace('"revenue":"3335/256"', '"revenue":"13"'))
    program = f"from verifier.check import *; verify(Certificate.open({str(saved)!r}))"
    run = subprocess.run([sys.executable, "-O", "-S", "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert "Refuted" in run.stderr.splitlines()[-1]


def test_ctrl_c_keeps_the_old_file_and_leaves_nothing(saved):
    before = saved.read_bytes()
    with pytest.raises(KeyboardInterrupt), atomic_output(saved) as file:
        file.write(b"half")
        signal.raise_signal(signal.SIGINT)
    assert saved.read_bytes() == before
    assert os.listdir(saved.parent) == [saved.name]


def test_a_full_disk_leaves_no_certificate(tmp_path):
    resource = pytest.importorskip("resource")
    run = subprocess.run(
        [sys.executable, "-B", "-m", "pricecert", "solve", CASES / "cascade.json", "--certificate", tmp_path / "a"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stdout, os.listdir(tmp_path)) == (2, "", [])
    assert "cannot write" in run.stderr


def test_a_full_temporary_folder_is_undecided(monkeypatch):
    def refuse(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("tempfile.SpooledTemporaryFile.write", refuse)
    with pytest.raises(Undecided, match="No space"):
        facts(certificates.curve(case("single")))
