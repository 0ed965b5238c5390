"""Small instances, and a way to tamper with certificates."""

import json
from pathlib import Path

import pricecert
from verifier.certificate import Certificate
from verifier.check import Checking, verify

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
SAMPLES = ROOT / "tests" / "samples"
ENGINES = Checking("all").engines


def case(name):
    return pricecert.load(CASES / f"{name}.json")


def records_of(certificate):
    return [json.loads(line) for line in certificate.records.lines()]


def forge(certificate, records=None, instance=None, **claim):
    """The certificate with other records, another instance or other header fields."""
    envelope = ("type", "format", "version", "kind", "agents", "influences")
    fields = {key: value for key, value in certificate.header.fields.items() if key not in envelope}
    records = records_of(certificate) if records is None else records
    return Certificate.make(certificate.kind, fields | claim, instance or certificate.instance, records)


def facts(certificate, engine="exact"):
    return verify(certificate, Checking(engine)).facts
