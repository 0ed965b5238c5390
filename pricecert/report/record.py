"""The end of a page: what the model assumes, what the page was made from, and what was verified."""

from collections.abc import Sequence
from dataclasses import dataclass

from pricecert.report.page import Section
from pricecert.report.rounding import percent
from pricecert.report.words import amount, readable
from verifier.model.terms import Terms

_ENGINES = {
    "exact": "replays the proof in integers",
    "coq": "replays it with a checker that is proved correct in Coq",
    "sympy": "checks it by symbolic algebra",
    "z3": "finds that no counterexample exists",
    "cvc5": "finds that no counterexample exists",
}


@dataclass(frozen=True)
class File:
    """`digest` is the SHA-256 of its bytes, or None for a pipe."""

    role: str
    name: str
    digest: str | None


@dataclass(frozen=True)
class Claim:
    """Something that a page rests on, and who checked it."""

    text: str
    engines: Sequence[str]
    notes: Sequence[str]
    origin: str


def assumptions(terms: Terms, extreme: bool) -> Section:
    """`extreme` says that the figures are of the least or the greatest equilibrium."""
    bullets = [
        "An agent is a possible buyer. Each buys one unit or none, and all decide at the same time.",
        "An agent's own value for the product is equally likely to be anywhere between its low and its high, "
        "independently of everyone else's. Only the agent knows it.",
        "A weight is an amount of money: what the product gains for one agent if another buys it. "
        "An agent buys if its own value and the gains that it expects add up to the price or more.",
        "An equilibrium gives each agent a probability of buying that fits everyone else's. There may be several. "
        + (
            "Buyers who wait for each other reach the pessimistic one, which sells least. Buyers who count on each "
            "other reach the optimistic one, which sells most."
            if extreme
            else "This page shows at most one."
        ),
        "Buyers and revenue are expectations, that is, averages over the agents' possible values. "
        "One launch may do better or worse.",
        f"Each sale costs the seller {amount(terms.cost)}. There is no fixed cost and no limit to supply."
        if terms.cost
        else "A sale costs the seller nothing, and there is no limit to supply.",
        "The proofs take the values and weights as given. They cannot show that these describe the real market.",
    ]
    return Section("What the model assumes", bullets=bullets)


def provenance(files: Sequence[File], options: str, settings: dict[str, str], terms: Terms, version: str) -> Section:
    rows = [[file.role, readable(file.name) + (f", SHA-256 {file.digest}" if file.digest else "")] for file in files]
    if files:
        rows.append(["Options", readable(options or "none")])
    else:
        rows.append(["Input", "an instance held in Python"])
    rows += [[name, value] for name, value in settings.items()]
    stated = {
        "Cost of a sale": terms.cost and amount(terms.cost),
        "Value error": terms.value_error and percent(terms.value_error),
        "Weight error": terms.weight_error and percent(terms.weight_error),
        "Prices": terms.between and " to ".join(map(amount, terms.between)),
    }
    rows += [[name, str(value)] for name, value in stated.items() if value]
    return Section("How this page was made", rows=[*rows, ["Version", f"pricecert {version}"]])


def verification(claims: Sequence[Claim]) -> Section:
    rows = [[claim.text, ", ".join(claim.engines), claim.origin] for claim in claims]
    engines = dict.fromkeys(engine for claim in claims for engine in claim.engines)
    notes = dict.fromkeys(note for claim in claims for note in claim.notes)
    paragraphs = [
        "Each claim below has a certificate, which is a proof that a program can check. An engine is such a program, "
        "and each one named here checked the whole certificate by itself: "
        + "; ".join(f"the {engine} engine {_ENGINES[engine]}" for engine in engines)
        + ". The tables and plots are worked out from these claims; no engine checks that step.",
        *notes,
    ]
    return Section("What was verified", paragraphs, ["Claim", "Engines", "Certificate"], rows)
