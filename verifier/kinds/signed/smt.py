"""The z3 and cvc5 engines: each claim becomes a search for a counterexample."""

from fractions import Fraction
from functools import partial

from verifier.format.certificate import Certificate
from verifier.kinds.signed.walk import PINNED, ClaimedProfile, DeadEnd, SignedFacts, is_fixed, walk
from verifier.model.instance import Instance
from verifier.model.numbers import show
from verifier.smt.prover import Sink
from verifier.smt.smtlib import Obligation, counterexample_query, define, every, real, script, times, total


def check(certificate: Certificate, sink: Sink) -> SignedFacts:
    return walk(certificate, partial(check_outcome, sink=sink), partial(check_dead_end, sink=sink))


def _surplus(instance: Instance, price: Fraction, agent: int, one: str) -> str:
    """What the agent gains by buying if its value is `high`, where `one` stands for probability 1."""
    influence = [times(weight, f"q{source}") for source, weight in instance.inflows[agent]]
    return total([times(instance.high[agent], one), times(-price, one), *influence])


def check_outcome(claim: ClaimedProfile, sink: Sink) -> None:
    """Probabilities count in steps of 1 / denominator, since solvers are slow with long fractions."""
    instance, agents = claim.instance, range(len(claim.instance))
    definitions = [define("one", real(claim.q.denominator)), define("residual", times(claim.residual, "one"))]
    definitions += [define(f"q{agent}", real(x)) for agent, x in enumerate(claim.q.numerators)]
    for agent in agents:
        surplus, width = f"surplus{agent}", instance.high[agent] - instance.low[agent]
        share = f"(ite (<= {surplus} 0.0) 0.0 {times(1 / width, surplus)})" if width else "0.0"
        definitions += [
            define(surplus, _surplus(instance, claim.price, agent, "one")),
            define(f"miss{agent}", f"(- q{agent} (ite (>= {surplus} {times(width, 'one')}) one {share}))"),
        ]
    within = [f"(<= (- residual) miss{agent} residual)" for agent in agents]
    too_far = f"is further than {show(claim.residual)} from its best response"
    sold = total(f"q{agent}" for agent in agents)
    earned = total([times(claim.price, sold), times(-claim.cost, sold)])
    suspects = [(f"(not {within[i]})", f"{instance.name(i)}, at {show(claim.q[i])}, {too_far}") for i in agents]
    suspects += [
        (
            every(f"(< (- residual) miss{agent} residual)" for agent in agents),
            f"the residual is below {show(claim.residual)}",
        ),
        (f"(distinct {earned} {times(claim.revenue, 'one')})", f"the revenue is not {show(claim.revenue)}"),
    ]
    sink.require_unsat(counterexample_query(claim.where, "a claim is false", suspects, definitions=definitions))


def check_dead_end(leaf: DeadEnd, sink: Sink) -> None:
    """Slacks that the cases allow, weighted, sum to more than the true slacks of any vector in the cases."""
    instance, given, allowed, true = leaf.instance, [], [], []
    involved = set(leaf.multipliers)
    for agent, multiplier in leaf.multipliers.items():
        relation = {"Z": "<" if is_fixed(instance, agent) else "<=", "W": "=", "O": ">="}[leaf.cases[agent]]
        given.append(f"({relation} slack{agent} 0.0)")
        allowed.append(times(multiplier, f"slack{agent}"))
        own = times(instance.low[agent] - instance.high[agent], f"q{agent}")
        true.append(times(multiplier, total([_surplus(instance, leaf.price, agent, "1.0"), own])))
        involved.update(source for source, _ in instance.inflows[agent])
    labels = {f"q{agent}": instance.name(agent) for agent in sorted(involved)}
    for agent in sorted(involved):
        case = leaf.cases.get(agent, "W")
        given.append(f"(= q{agent} {real(PINNED[case])})" if case in PINNED else f"(<= 0.0 q{agent} 1.0)")
    reals = [*labels, *(f"slack{agent}" for agent in leaf.multipliers)]
    text = script(reals, [*given, f"(<= {total(allowed)} {total(true)})"])
    sink.require_unsat(Obligation(leaf.where, "the multipliers do not rule this case out", text, labels))
