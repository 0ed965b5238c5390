"""A solver that writes its own certificate, with the standard library alone.

    python write_certificate.py INSTANCE.json PRICE OUTPUT.cert

It iterates best responses from 0 in fractions, and each round is a `lift` record. Where the iteration has not
ended after 100 rounds, as on many networks with cycles, the verifier refuses the result.
"""

import json
import sys
from fractions import Fraction
from math import lcm
from pathlib import Path


def records(agents, influences, price):
    position = {agent["id"]: i for i, agent in enumerate(agents)}
    low, high = ([Fraction(agent[end]) for agent in agents] for end in ("low", "high"))
    edges = sorted((position[e["source"]], position[e["target"]], Fraction(e["weight"])) for e in influences)

    envelope = {"format": "pricecert", "version": 1, "agents": len(agents), "influences": len(edges)}
    yield {"type": "header", **envelope, "kind": "point", "optimistic": False, "price": str(price)}
    yield {
        "type": "agents",
        "id": list(position),
        "low": list(map(str, low)),
        "high": list(map(str, high)),
        "group": [agent.get("group") for agent in agents],
    }
    if edges:
        sources, targets, weights = zip(*edges, strict=True)
        yield {"type": "influences", "source": sources, "target": targets, "weight": list(map(str, weights))}

    q = [Fraction(0)] * len(agents)
    for _ in range(100):
        surplus = [top - price for top in high]
        for source, target, weight in edges:
            surplus[target] += weight * q[source]
        old, q = q, [respond(x, b - a) for x, a, b in zip(surplus, low, high, strict=True)]
        if not (moved := [i for i in range(len(q)) if q[i] != old[i]]):
            break
        over = lcm(*(q[i].denominator for i in moved))
        to = {"values": [str(q[i] * over) for i in moved], "over": str(over)}
        yield {"type": "lift", "agents": moved, "to": to}

    yield {"type": "point", "structure": "".join({0: "Z", 1: "O"}.get(x, "W") for x in q)}
    yield {"type": "conclusion", "revenue": str(price * sum(q))}


def respond(surplus, width):
    return min(Fraction(1), max(Fraction(0), surplus / width)) if width else Fraction(surplus >= 0)


if __name__ == "__main__":
    source, price, output = sys.argv[1:]
    instance = json.loads(Path(source).read_text(encoding="utf-8"), parse_float=Fraction)
    lines = map(json.dumps, records(instance["agents"], instance["influences"], Fraction(price)))
    Path(output).write_text("\n".join(lines) + "\n", encoding="utf-8")
