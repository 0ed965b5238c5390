"""Prints karate.json: Zachary's karate club as NetworkX ships it, with synthetic valuations."""

import json
import random

import networkx

SEED = 3
WEIGHT_SCALE = 25  # hundredths of a unit of money for each context in which two members met


def main() -> None:
    club, draw = networkx.karate_club_graph(), random.Random(SEED)
    agents = []
    for member, faction in club.nodes(data="club"):
        low = draw.randint(0, 30) + (20 if faction == "Officer" else 0)
        high = low + draw.randint(10, 40)
        group = "officer" if faction == "Officer" else "instructor"
        agents.append({"id": str(member), "low": low / 10, "high": high / 10, "group": group})
    influences = [
        {"source": str(source), "target": str(target), "weight": contexts * WEIGHT_SCALE / 100}
        for source, target, contexts in sorted(club.to_directed().edges(data="weight"))
    ]
    tables = [",\n".join(f"  {json.dumps(row)}" for row in rows) for rows in (agents, influences)]
    print('{"agents": [\n' + tables[0] + '\n],\n"influences": [\n' + tables[1] + "\n]}")


if __name__ == "__main__":
    main()
