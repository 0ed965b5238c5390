"""Agents that can trade places. The search tries how many of a class get each price, not which of them."""

from algorithms.partition.market import Market

_MAX_AGENTS = 300  # past this the search has no work left for single agents


def twin_classes(market: Market) -> list[list[int]]:
    if market.size > _MAX_AGENTS:
        return []
    rows = [[0] * market.size for _ in range(market.size)]
    for source, listeners in enumerate(market.listeners):
        for target, weight in listeners:
            rows[source][target] = weight
    columns = [list(column) for column in zip(*rows, strict=True)]

    def interchangeable(one: int, other: int) -> bool:
        for matrix in rows, columns:
            swapped = matrix[one].copy()
            swapped[one], swapped[other] = swapped[other], swapped[one]
            if swapped != matrix[other]:
                return False
        return all(trait[one] == trait[other] for trait in (market.high, market.widths, market.counts))

    classes: list[list[int]] = []
    for agent in range(market.size):
        if found := next((twins for twins in classes if interchangeable(twins[0], agent)), None):
            found.append(agent)
        else:
            classes.append([agent])
    return [twins for twins in classes if len(twins) > 1]
