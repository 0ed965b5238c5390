"""Files and Python data, as people have them, to instances."""

import json

from pricecert.instance import Instance
from pricecert.values import exact
from verifier.files import PathLike


def load(path: PathLike) -> Instance:
    with open(path) as file:
        data = json.load(file, parse_float=str)
    ids = [agent["id"] for agent in data["agents"]]
    return Instance.build(
        [(exact(agent["low"]), exact(agent["high"])) for agent in data["agents"]],
        [(ids.index(e["source"]), ids.index(e["target"]), exact(e["weight"])) for e in data["influences"]],
        ids=ids,
        groups=[agent.get("group") for agent in data["agents"]],
    )
