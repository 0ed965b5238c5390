"""Small instances, and a way to tamper with certificates."""

import json
from base64 import b64encode
from pathlib import Path

import pytest

import pricecert
from tests.helpers.coq_truth import assert_refused_or_true
from verifier.check import Checking, verify
from verifier.coq import engine as coq
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.table import KINDS

ROOT = Path(__file__).parent.parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
SAMPLES = ROOT / "tests" / "samples"
ENGINES = tuple(engine for engine in Checking("all").engines if engine != "coq")  # those that cover every kind
engines = pytest.mark.parametrize("engine", ENGINES)
sides = pytest.mark.parametrize("optimistic", [False, True])


def case(name):
    return pricecert.load(CASES / f"{name}.json")


def records_of(certificate):
    return [json.loads(line) for line in certificate.records.lines()]


def forge(certificate, records=None, instance=None, **claim):
    """The certificate with other records, another instance or other header fields."""
    envelope = ("type", "format", "version", "kind", "agents", "influences")
    fields = {key: value for key, value in certificate.header.fields.items() if key not in envelope}
    records = records_of(certificate) if records is None else records
    since = 3 if certificate.header.fields["version"] == 3 else KINDS[certificate.kind].since
    return Certificate.make(certificate.kind, fields | claim, instance or certificate.stated, records, since=since)


def changed(certificate, type, **fields):
    """The certificate with other fields in its first record of this type."""
    records = records_of(certificate)
    next(record for record in records if record["type"] == type).update(fields)
    return forge(certificate, records)


def entries(*sixteenths):
    """The fields of a bounds record that sets the whole vector."""
    return {"agents": None, "bytes": 1, "values": b64encode(bytes(8 * x for x in sixteenths)).decode()}


def facts(certificate, engine="exact"):
    return verify(certificate, Checking(engine)).facts


def refuted(certificate, engine="exact", saying=None):
    with pytest.raises(Refuted, match=saying):
        facts(certificate, engine)
    if engine == "exact":  # so that every forgery also meets the Coq checker alone
        assert_refused_or_true(certificate)


def refuted_alike(certificate, engine="exact", saying=None, by_coq=None):
    """The Coq checker alone must refuse it too, and for the same reason unless `by_coq` gives its own."""
    with pytest.raises(Refuted, match=saying):
        facts(certificate, engine)
    if engine == "exact":
        with pytest.raises(Refuted, match=by_coq or saying):
            coq.check(certificate)


def accepted(certificate, engine="exact"):
    try:
        return facts(certificate, engine)
    except Refuted:
        return None
