"""A solver that looks right: iterate best responses in floats until nothing moves."""


def iterate(instance, price):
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
