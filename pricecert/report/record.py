"""The end of a page: what the model assumes, what the page was made from, and what was verified."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import file_digest
from pathlib import Path

from pricecert.answers.base import Answer
from pricecert.answers.words import readable
from pricecert.report.page import Section
from verifier.model.instance import Instance

_ENGINES = {
    "exact": "replays the proof in integers",
    "coq": "replays it with a checker that is proved correct in Coq",
    "sympy": "checks it by symbolic algebra",
    "z3": "finds that no counterexample exists",
    "cvc5": "finds that no counterexample exists",
}


@dataclass(frozen=True)
class Proof:
    """Something that a page rests on, and who checked it."""

    claim: str
    engines: Sequence[str]
    notes: Sequence[str]
    origin: str


def assumptions(answer: Answer) -> Section:
    cost = answer.question.terms.cost
    bullets = [
        "An agent is a possible buyer. Each buys one unit or none, and all decide at the same time.",
        f"An agent's own value for the product {_values(answer.instance)}. Only the agent knows it.",
        "A weight is an amount of money: what the product gains for one agent if another buys it. "
        "An agent buys if its own value and the gains that it expects add up to the price or more.",
        "An equilibrium gives each agent a probability of buying that fits everyone else's. There may be several. "
        + (
            "Buyers who wait for each other reach the pessimistic one, which sells least. Buyers who count on each "
            "other reach the optimistic one, which sells most."
            if answer.has_side
            else "This page shows at most one."
        ),
        "Buyers and revenue are expectations, that is, averages over the agents' possible values. "
        "One launch may do better or worse.",
        f"Each sale costs the seller {answer.amounts.price(cost)}. There is no fixed cost and no limit to supply."
        if cost
        else "A sale costs the seller nothing, and there is no limit to supply.",
        "The proofs take the values and weights as given. They cannot show that these describe the real market.",
    ]
    return Section("What the model assumes", bullets=bullets)


def _values(instance: Instance) -> str:
    interval = "equally likely to be anywhere between its low and its high"
    if not instance.distributions:
        return f"is {interval}, independently of everyone else's"
    drawn = (
        "is like an answer picked at random from those of its segment, independently of everyone else's. "
        "An answer that is a range stands for every value in it equally"
    )
    return f"{drawn}. Without a segment, a value is {interval}" if None in instance.drawn_from else drawn


def provenance(answer: Answer, files: dict[str, str], options: str, version: str) -> Section:
    """`files` are the paths that were read, by their roles, and `options` are the command line's."""
    rows = [[role, _fingerprint(Path(path))] for role, path in files.items()]
    rows.append(["Options", readable(options or "none")] if files else ["Input", "an instance held in Python"])
    stated = {
        "Equilibrium": answer.question.side if answer.has_side else "",
        "Method": answer.method if answer.method != "auto" else "",
        "Terms": answer.question.phrases(),
        "Currency": answer.currency,
        "Version": f"pricecert {version}",
    }
    return Section("How this page was made", rows=[*rows, *([name, text] for name, text in stated.items() if text)])


def _fingerprint(path: Path) -> str:
    """A pipe can be read only once, so it has only its name."""
    if not path.is_file():
        return readable(path.name)
    with path.open("rb") as file:
        return f"{readable(path.name)}, SHA-256 {file_digest(file, 'sha256').hexdigest()}"


def verification(proofs: Sequence[Proof]) -> Section:
    rows = [[proof.claim, ", ".join(proof.engines), proof.origin] for proof in proofs]
    engines = dict.fromkeys(engine for proof in proofs for engine in proof.engines)
    notes = dict.fromkeys(note for proof in proofs for note in proof.notes)
    paragraphs = [
        "Each claim below has a certificate, which is a proof that a program can check. An engine is such a program, "
        "and each one named here checked the whole certificate by itself: "
        + "; ".join(f"the {engine} engine {_ENGINES[engine]}" for engine in engines)
        + ". The tables and plots are worked out from these claims; no engine checks that step.",
        *notes,
    ]
    return Section("What was verified", paragraphs, ["Claim", "Engines", "Certificate"], rows)
