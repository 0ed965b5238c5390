"""Two solvers that look right."""


def iterate(instance, price):
    """The buying probabilities: iterate best responses in floats until nothing moves."""
    q = [0.0] * len(instance)
    edges = [(source, target, float(weight)) for source, target, weight in instance.influences()]
    tops = [float(high - price) for high in instance.high]
    widths = [float(high - low) for low, high in zip(instance.low, instance.high, strict=True)]
    for _ in range(10_000):
        surplus = list(tops)
        for source, target, weight in edges:
            surplus[target] += weight * q[source]
        old, q = q, [respond(x, width) for x, width in zip(surplus, widths, strict=True)]
        if max(abs(x - y) for x, y in zip(old, q, strict=True)) < 1e-12:
            break
    return q


def respond(surplus, width):
    return min(1.0, max(0.0, surplus / width)) if width else float(surplus >= 0)


def grid(instance):
    """The best of 100 prices, and its revenue."""
    top = max(instance.high)
    offers = [(price, float(price) * sum(iterate(instance, price))) for price in (top * k / 100 for k in range(100))]
    return max(offers, key=lambda offer: offer[1])
